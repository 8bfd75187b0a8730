package io.driftbound.benchmark.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Each Stan program in a folder, with the JSON file of its name, beside CmdStan's default four
 * chains of NUTS on the same cores. Neither time includes compiling. {@code
 * DRIFTBOUND_STAN_PROGRAMS} may name some of the programs, with commas between them. One with a
 * file of ADVI's draws is also run for their verdict alone.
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
    Run report;
    try {
      report = Run.of(ours);
    } catch (Run.Failed e) {
      double nutsSeconds = Stopwatch.seconds(nuts::sample);
      return new StanCost(
          name, "no certificate", false, Double.NaN, Double.NaN, nuts.work(), nutsSeconds);
    }
    double[] seconds =
        Stopwatch.leastInTurns(
            ROUNDS, () -> Run.of(ours).seconds(), () -> Stopwatch.seconds(nuts::sample));
    Path draws = folder.resolve(name + ".advi.csv.gz");
    if (Files.exists(draws)) {
      verdictOnly(name, ours, draws, nuts.work());
    }
    boolean reliable = Boolean.parseBoolean(report.field("reliable"));
    return new StanCost(
        name,
        report.field("sampler") + (reliable ? "" : ", not reliable"),
        reliable,
        Double.parseDouble(report.field("evaluations")),
        seconds[0],
        nuts.work(),
        seconds[1]);
  }

  private static void verdictOnly(String name, List<String> command, Path draws, Nuts.Work nuts) {
    Run run =
        Run.of(
            Stream.concat(
                    command.stream(), Stream.of("--verdict-only", "--draws", draws.toString()))
                .toList());
    double gradients = Double.parseDouble(run.field("evaluations"));
    Benchmarks.print(
        "%s with ADVI's draws, for the verdict only: stopped for the %s after %,.0f gradients, %.3f"
            + " of NUTS's, in %.1f s",
        name, run.field("stopped"), gradients, gradients / nuts.gradients(), run.seconds());
  }
}
