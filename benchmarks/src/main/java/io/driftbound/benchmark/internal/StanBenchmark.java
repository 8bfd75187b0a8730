package io.driftbound.benchmark.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Each Stan program in a folder, with the JSON file of its name, beside CmdStan's default four
 * chains of NUTS on the same cores. Neither time includes compiling.
 */
final class StanBenchmark {
  private static final int CHAINS = 4;
  private static final int ROUNDS = 3;

  private StanBenchmark() {}

  static void run() {
    String cmdStan = System.getenv("CMDSTAN");
    if (cmdStan == null) {
      System.out.println("stan: not run, since CMDSTAN is not set");
      return;
    }
    Path folder =
        Path.of(
            Objects.requireNonNullElse(System.getenv("DRIFTBOUND_STAN_MODELS"), "examples/models"));
    try (Stream<Path> files = Files.list(folder)) {
      for (Path program :
          files.filter(file -> file.toString().endsWith(".stan")).sorted().toList()) {
        compare(program, cmdStan);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void compare(Path program, String cmdStan) throws IOException {
    String name = String.valueOf(program.getFileName()).replaceFirst("\\.stan$", "");
    String data = program.resolveSibling(name + ".json").toString();
    Path model =
        Files.createDirectories(Path.of("benchmarks/target/stan")).toAbsolutePath().resolve(name);
    Files.copy(
        program,
        Path.of(model + ".stan"),
        StandardCopyOption.REPLACE_EXISTING,
        StandardCopyOption.COPY_ATTRIBUTES);
    Run.of(List.of("make", "-s", "-C", cmdStan, model.toString()));
    List<String> ours =
        List.of(
            "bin/driftbound",
            "certify",
            "--stan",
            program.toString(),
            "--stan-data",
            data,
            "--format",
            "json");
    String report = Run.of(ours).output();
    double[] seconds =
        Stopwatch.leastInTurns(
            ROUNDS, () -> Run.of(ours).seconds(), () -> Stopwatch.seconds(() -> nuts(model, data)));
    long gradients = Long.parseLong(field(report, "evaluations"));
    long theirs = gradients(model);
    System.out.printf(
        Locale.ROOT,
        "%s, by %s: %,d gradients against NUTS's %,d (%.1f times fewer); %.2f s against %.2f (%.2f"
            + " times as fast)%n",
        name,
        field(report, "sampler"),
        gradients,
        theirs,
        (double) theirs / gradients,
        seconds[0],
        seconds[1],
        seconds[1] / seconds[0]);
  }

  /** The chains are shared among as many processes as there are cores. */
  private static void nuts(Path model, String data) {
    IntStream.rangeClosed(1, CHAINS)
        .parallel()
        .forEach(
            chain ->
                Run.quietly(
                    List.of(
                        model.toString(),
                        "sample",
                        "save_warmup=true",
                        "id=" + chain,
                        "data",
                        "file=" + data,
                        "random",
                        "seed=1",
                        "output",
                        "file=" + model + "-" + chain + ".csv")));
  }

  private static long gradients(Path model) throws IOException {
    long total = 0;
    for (int chain = 1; chain <= CHAINS; chain++) {
      List<String> rows =
          Files.readAllLines(Path.of(model + "-" + chain + ".csv")).stream()
              .filter(line -> !line.startsWith("#"))
              .toList();
      int column = List.of(rows.get(0).split(",", -1)).indexOf("n_leapfrog__");
      total +=
          rows.stream().skip(1).mapToLong(row -> Long.parseLong(row.split(",", -1)[column])).sum();
    }
    return total;
  }

  private static String field(String report, String key) {
    return Pattern.compile("\"" + key + "\" : \"?([^\",\\n]+)")
        .matcher(report)
        .results()
        .findFirst()
        .orElseThrow()
        .group(1);
  }
}
