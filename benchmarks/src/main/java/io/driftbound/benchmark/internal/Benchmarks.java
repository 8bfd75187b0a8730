package io.driftbound.benchmark.internal;

import io.driftbound.failure.internal.Words;
import io.driftbound.glm.internal.Glm;
import io.driftbound.rows.Engine;
import io.driftbound.rows.RowKernel;
import io.driftbound.standard.engine.internal.LocalEngine;
import io.driftbound.transport.internal.Transport;
import io.driftbound.wiring.internal.Adapters;
import io.driftbound.wiring.internal.Configuration;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Runs the benchmarks named, or all of them, from the project's root. If the variable {@code
 * DRIFTBOUND_PEERS} names a program, it is asked for each peer's time beside ours.
 */
public final class Benchmarks {
  private static final int MILLION = 1_000_000;
  private static final int KERNEL_ROWS = 102_400;
  private static final int KERNEL_DRAWS = 256;
  private static final RowKernel KERNEL =
      new Adapters(Configuration.defaults()).create(RowKernel.class, "simd");

  private Benchmarks() {}

  /** Prints one line for each measurement. */
  public static void main(String[] names) {
    Map<String, Runnable> all = new LinkedHashMap<>();
    all.put("stages", Benchmarks::stages);
    all.put("kernel", Benchmarks::kernel);
    all.put("threads", Benchmarks::threads);
    all.put("transport", Benchmarks::transport);
    all.put("randhie", Benchmarks::randhie);
    all.put("million", Benchmarks::million);
    all.put("wide", Benchmarks::wide);
    all.put("probit", Benchmarks::probit);
    all.put("plan", Benchmarks::plan);
    all.put("scaling", Benchmarks::scaling);
    all.put("groups", GroupBenchmark::againstPeers);
    all.put("scales", GroupBenchmark::againstOurselves);
    all.put("stan", StanBenchmark::run);
    all.put("header", HeaderBenchmark::run);
    all.put("large", LargeBenchmark::run);
    all.put("spark", Benchmarks::spark);
    if (!all.keySet().containsAll(List.of(names))) {
      System.err.println("The benchmarks are " + Words.list(all.keySet()) + ".");
      System.exit(2);
    }
    all.forEach(
        (name, benchmark) -> {
          if (names.length == 0 || List.of(names).contains(name)) {
            benchmark.run();
          }
        });
  }

  /** First, so that the JVM is as cold as the command's. */
  private static void stages() {
    Path csv = Samples.csv(MILLION);
    try (Engine engine = new LocalEngine(2)) {
      Stages cold = Stages.of(csv, engine, KERNEL);
      print(
          "stages of 1,000,000 x 20, seconds: read %.2f, fit %.2f, proof %.2f, estimate %.2f; the"
              + " proof adds %.0f%%",
          cold.read(),
          cold.fit(),
          cold.proof(),
          cold.estimate(),
          100 * cold.proof() / (cold.read() + cold.fit()));
      MeteredBlocks.Meter meter = new MeteredBlocks.Meter();
      Stages.of(csv, new MeteredBlocks.Source(engine, meter), KERNEL);
      print(
          "passes after reading: %d, whose summaries total %.2f MB",
          meter.passes(), meter.summaryBytes() / 1e6);
    }
  }

  private static void kernel() {
    for (int d : new int[] {10, 32, 64}) {
      compare(
          "kernel at d = " + d + ", ns per row and draw",
          () -> passSeconds(1, d) * 1e9 / KERNEL_ROWS / KERNEL_DRAWS,
          2,
          "kernel",
          Integer.toString(d));
    }
  }

  private static void threads() {
    double[] least =
        Stopwatch.leastInTurns(
            8, () -> passSeconds(1, Samples.COLUMNS), () -> passSeconds(2, Samples.COLUMNS));
    print("row pass at d = 20, two threads against one: %.2f times as fast", least[0] / least[1]);
  }

  private static double passSeconds(int threads, int d) {
    try (Engine engine = new LocalEngine(threads)) {
      Glm glm = Samples.logistic(engine, KERNEL, KERNEL_ROWS, d);
      double[][] draws =
          Samples.normals(KERNEL_DRAWS, d, 1 / Math.sqrt(d), new SplittableRandom(1));
      return Stopwatch.best(15, () -> glm.evaluate(draws));
    }
  }

  private static void transport() {
    SplittableRandom random = new SplittableRandom(2);
    double[][] a = Samples.normals(1000, 4, 1, random);
    double[][] b = Samples.normals(1000, 4, 1.2, random);
    compare(
        "exact W1 of 1,000 x 1,000, seconds",
        () -> Stopwatch.best(4, () -> Transport.w1(a, b)),
        5,
        "transport",
        Samples.cloud("a.csv", a).toString(),
        Samples.cloud("b.csv", b).toString());
  }

  private static void randhie() {
    String data = "examples/randhie.csv";
    compare(
        "certify randhie, seconds",
        () ->
            Stopwatch.least(10, () -> certify(data, "mdvis ~ .", "--family", "poisson").seconds()),
        1,
        "nuts",
        data,
        "mdvis ~ .",
        "poisson");
  }

  private static void million() {
    String data = Samples.csv(MILLION).toString();
    compare(
        "certify 1,000,000 x 20, seconds",
        () -> certify(data, "y ~ .").seconds(),
        5,
        "mle",
        data,
        "y");
  }

  private static void wide() {
    for (int columns : new int[] {100, 400}) {
      String data = Samples.csv(20_000, columns).toString();
      compare(
          "certify 20,000 x " + columns + ", seconds",
          () -> certify(data, "y ~ .").seconds(),
          5,
          "mle",
          data,
          "y");
    }
  }

  private static void probit() {
    String data = Samples.csv(MILLION).toString();
    against(
        "probit against logistic on 1,000,000 x 20",
        10,
        () -> certify(data, "y ~ .", "--family", "probit"),
        () -> certify(data, "y ~ ."));
  }

  private static void plan() {
    String folder = System.getenv("DRIFTBOUND_DATA");
    if (folder == null) {
      print("plan: not run, since DRIFTBOUND_DATA is not set");
      return;
    }
    String data = Path.of(folder, "wells.csv").toString();
    against(
        "plan against certify on wells",
        5,
        () ->
            Run.of(
                List.of(
                    "bin/driftbound",
                    "plan",
                    data,
                    "--formula",
                    "switch ~ .",
                    "--tolerance",
                    "0.1")),
        () -> certify(data, "switch ~ ."));
  }

  private static void against(String what, int rounds, Supplier<Run> first, Supplier<Run> second) {
    double[] least =
        Stopwatch.leastInTurns(rounds, () -> first.get().seconds(), () -> second.get().seconds());
    print(
        "%s, seconds: %.2f against %.2f, %.2f times as long",
        what, least[0], least[1], least[0] / least[1]);
  }

  private static void scaling() {
    double[] seconds = new double[2];
    for (int step = 0; step < seconds.length; step++) {
      int rows = step == 0 ? MILLION : 10 * MILLION;
      String data = Samples.csv(rows).toString();
      List<Run> runs = Stream.generate(() -> certify(data, "y ~ .")).limit(2).toList();
      seconds[step] = Math.min(runs.get(0).seconds(), runs.get(1).seconds());
      print(
          "certify %,d x 20: %.2f s, peak %.0f MB, of which the numbers take %.0f MB",
          rows,
          seconds[step],
          Math.max(runs.get(0).peakMegabytes(), runs.get(1).peakMegabytes()),
          8.0 * rows * Samples.COLUMNS / 1e6);
    }
    print("ten times the rows take %.1f times as long", seconds[1] / seconds[0]);
  }

  private static void spark() {
    for (int rows : new int[] {MILLION, 10 * MILLION}) {
      String data = Samples.csv(rows).toString();
      against(
          "embedded Spark against the local engine on " + Words.count(rows) + " x 20",
          3,
          () -> certify(data, "y ~ .", "--set", "engine=spark"),
          () -> certify(data, "y ~ ."));
    }
  }

  static Run certify(String data, String formula, String... options) {
    return Run.of(
        Stream.concat(
                Stream.of("bin/driftbound", "certify", data, "--formula", formula),
                Stream.of(options))
            .toList());
  }

  static void compare(String what, DoubleSupplier ours, int rounds, String... job) {
    String peers = System.getenv("DRIFTBOUND_PEERS");
    if (peers == null) {
      print("%s: %.3f", what, Stopwatch.least(rounds, ours));
      return;
    }
    double[] least =
        Stopwatch.leastInTurns(
            rounds,
            ours,
            () ->
                Double.parseDouble(
                    Run.of(Stream.concat(Stream.of(peers), Stream.of(job)).toList())
                        .output()
                        .strip()));
    print(
        "%s: %.3f against the peer's %.3f, %.2f times as fast",
        what, least[0], least[1], least[1] / least[0]);
  }

  @com.google.errorprone.annotations.FormatMethod
  static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
