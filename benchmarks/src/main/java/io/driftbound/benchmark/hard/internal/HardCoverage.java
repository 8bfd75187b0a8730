package io.driftbound.benchmark.hard.internal;

import io.driftbound.benchmark.posterior.internal.Family;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Holds certificates of hard posteriors against exact answers. The arguments are the number of
 * runs, the first seed, and the one family to run. One run alone is shown in full, and its files
 * are kept.
 */
public final class HardCoverage {
  private static final int RUNS = 2000;
  private static final Path FOLDER = Path.of("benchmarks", "target", "coverage");

  private HardCoverage() {}

  /** Exits with 0 if the runs pass, 1 if they fail, and 2 for bad arguments. */
  public static void main(String[] arguments) throws IOException {
    String families =
        Stream.of(Family.values()).map(Family::toString).collect(Collectors.joining("|"));
    if (!String.join(" ", arguments)
        .matches("([1-9]\\d{0,6}( \\d{1,15}( (" + families + "))?)?)?")) {
      System.err.println("Usage: benchmarks/coverage hard [RUNS [FIRST_SEED [" + families + "]]]");
      System.exit(2);
    }
    int count = arguments.length > 0 ? Integer.parseInt(arguments[0]) : RUNS;
    LongStream seeds =
        Problem.seeds(
            arguments.length > 1 ? Long.parseLong(arguments[1]) : 1,
            count,
            family -> arguments.length < 3 || family.toString().equals(arguments[2]));
    List<String> failures =
        Gate.failures(count == 1 ? show(seeds.findFirst().orElseThrow()) : survey(seeds));
    failures.forEach(failure -> System.out.println("FAILED: " + failure));
    System.exit(failures.isEmpty() ? 0 : 1);
  }

  private static List<Outcome> survey(LongStream seeds) throws IOException {
    List<Outcome> outcomes =
        Trials.run(seeds, Files.createTempDirectory(Files.createDirectories(FOLDER), "hard-run-"));
    Summary.lines(outcomes).forEach(System.out::println);
    System.out.println("To see one run in full: benchmarks/coverage hard 1 SEED");
    return outcomes;
  }

  private static List<Outcome> show(long seed) throws IOException {
    Path folder = Files.createDirectories(FOLDER.resolve("hard-seed-" + seed));
    Consumer<String> details = System.out::println;
    try (Trials trials = new Trials(folder, details)) {
      Outcome outcome = trials.judge(seed);
      outcome.trouble().forEach(System.out::println);
      System.out.printf(
          Locale.ROOT, "%.2f s; any data and draws are in %s%n", outcome.seconds(), folder);
      return List.of(outcome);
    }
  }
}
