package io.driftbound.benchmark.coverage.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Holds certificates against exact distances, from the project's root. The arguments are the number
 * of problems and the first seed. One problem alone is shown in full, and its files are kept.
 */
public final class Coverage {
  private static final int PROBLEMS = 2500;
  private static final Path FOLDER = Path.of("benchmarks", "target", "coverage");

  private Coverage() {}

  /** Exits with 0 if the run passes, 1 if it fails, and 2 for bad arguments. */
  public static void main(String[] arguments) throws IOException {
    if (!String.join(" ", arguments).matches("([1-9]\\d{0,7}( \\d{1,15})?)?")) {
      System.err.println("Usage: benchmarks/coverage [PROBLEMS [FIRST_SEED]]");
      System.exit(2);
    }
    int count = arguments.length > 0 ? Integer.parseInt(arguments[0]) : PROBLEMS;
    long firstSeed = arguments.length > 1 ? Long.parseLong(arguments[1]) : 1;
    List<String> failures = count == 1 ? show(Problem.of(firstSeed)) : survey(firstSeed, count);
    failures.forEach(failure -> System.out.println("FAILED: " + failure));
    System.exit(failures.isEmpty() ? 0 : 1);
  }

  private static List<String> survey(long firstSeed, int count) throws IOException {
    List<Outcome> outcomes =
        Trials.run(
            firstSeed, count, Files.createTempDirectory(Files.createDirectories(FOLDER), "run-"));
    Summary.lines(outcomes).forEach(System.out::println);
    System.out.println("To see one problem and keep its files: benchmarks/coverage 1 SEED");
    return Stream.concat(Gate.failures(outcomes).stream(), Gate.overOnePercent(outcomes).stream())
        .toList();
  }

  private static List<String> show(Problem problem) throws IOException {
    try (Trials trials =
        new Trials(Files.createDirectories(FOLDER.resolve("seed-" + problem.seed())))) {
      System.out.println(problem);
      System.out.println(
          trials.arguments(problem).stream()
              .map(word -> word.contains(" ") ? "'" + word + "'" : word)
              .collect(Collectors.joining(" ", "bin/driftbound ", "")));
      Outcome outcome = trials.judge(problem);
      if (outcome instanceof Outcome.Judged judged) {
        System.out.println(
            judged.sampler() + (judged.reliable() ? ", reliable" : ", not reliable"));
        judged.ends().forEach(end -> System.out.println(end + (end.misses() ? "  MISS" : "")));
      }
      return Summary.trouble(outcome);
    }
  }
}
