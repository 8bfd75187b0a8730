package io.driftbound.benchmark.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Each Stan program in a folder, with the JSON file of its name, beside CmdStan's default four
 * chains of NUTS on the same cores. Neither time includes compiling. {@code
 * DRIFTBOUND_STAN_PROGRAMS} may name some of the programs, with commas between them.
 */
final class StanBenchmark {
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
    try {
      List<StanCost> costs = new ArrayList<>();
      for (String name : programs(folder)) {
        System.err.println("stan: " + name);
        costs.add(compare(folder, name, cmdStan));
      }
      StanCost.lines(costs).forEach(System.out::println);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<String> programs(Path folder) throws IOException {
    List<String> all;
    try (Stream<Path> files = Files.list(folder)) {
      all =
          files
              .map(file -> String.valueOf(file.getFileName()))
              .filter(file -> file.endsWith(".stan"))
              .map(file -> file.replaceFirst("\\.stan$", ""))
              .sorted()
              .toList();
    }
    String wanted = Objects.requireNonNullElse(System.getenv("DRIFTBOUND_STAN_PROGRAMS"), "");
    List<String> chosen = wanted.isBlank() ? all : List.of(wanted.strip().split("[,\\s]+", 0));
    if (!all.containsAll(chosen)) {
      throw new IllegalArgumentException(
          "DRIFTBOUND_STAN_PROGRAMS names " + chosen + ", but " + folder + " has " + all + ".");
    }
    return chosen;
  }

  private static StanCost compare(Path folder, String name, String cmdStan) throws IOException {
    Path program = folder.resolve(name + ".stan");
    String data = folder.resolve(name + ".json").toString();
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
    Nuts nuts = new Nuts(model, data);
    String report;
    try {
      report = Run.of(ours).output();
    } catch (Run.Failed e) {
      double nutsSeconds = Stopwatch.seconds(nuts::sample);
      return new StanCost(
          name, "no certificate", false, Double.NaN, Double.NaN, nuts.work(), nutsSeconds);
    }
    double[] seconds =
        Stopwatch.leastInTurns(
            ROUNDS, () -> Run.of(ours).seconds(), () -> Stopwatch.seconds(nuts::sample));
    boolean reliable = Boolean.parseBoolean(field(report, "reliable"));
    return new StanCost(
        name,
        field(report, "sampler") + (reliable ? "" : ", not reliable"),
        reliable,
        Double.parseDouble(field(report, "evaluations")),
        seconds[0],
        nuts.work(),
        seconds[1]);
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
