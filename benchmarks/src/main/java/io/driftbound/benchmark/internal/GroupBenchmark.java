package io.driftbound.benchmark.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Regressions with an unknown sigma or group terms. */
final class GroupBenchmark {
  private GroupBenchmark() {}

  /** The public data sets, if {@code DRIFTBOUND_DATA} names a folder that has them. */
  static void againstPeers() {
    String folder = System.getenv("DRIFTBOUND_DATA");
    if (folder == null) {
      System.out.println("groups: not run, since DRIFTBOUND_DATA is not set");
      return;
    }
    compare(
        folder + "/radon.csv",
        "log_radon ~ floor + log_uranium + (1 | county)",
        "gaussian",
        "nuts");
    compare(folder + "/sleepstudy.csv", "Reaction ~ Days + (Days | Subject)", "gaussian", "nuts");
    compare(
        folder + "/VerbAgg.csv",
        "r2 ~ Anger + Gender + btype + situ + (1 | id) + (1 | item)",
        "binomial",
        "lme4");
    compare(folder + "/InstEval.csv.gz", "y ~ service + (1 | s) + (1 | d)", "gaussian", "lme4");
  }

  private static void compare(String data, String formula, String family, String peer) {
    Supplier<Run> ours =
        () ->
            Benchmarks.certify(
                data, formula, "--family", family.equals("binomial") ? "logistic" : family);
    Benchmarks.compare(
        String.format(
            Locale.ROOT,
            "%s, peak %.0f MB, seconds",
            Path.of(data).getFileName(),
            ours.get().peakMegabytes()),
        () -> Stopwatch.least(peer.equals("nuts") ? 3 : 1, () -> ours.get().seconds()),
        1,
        peer,
        data,
        formula,
        family);
  }

  /** What an unknown sigma costs, and ten times the groups. */
  static void againstOurselves() {
    String wide = Samples.csv(1_000_000).toString();
    double[] seconds =
        Stopwatch.leastInTurns(
            3,
            () -> Benchmarks.certify(wide, "x0 ~ .", "--family", "gaussian").seconds(),
            () ->
                Benchmarks.certify(wide, "x0 ~ .", "--family", "gaussian", "--sigma", "1")
                    .seconds());
    Benchmarks.print(
        "1,000,000 x 20: %.2f s with sigma unknown, %.2f times as long as with it given",
        seconds[0], seconds[0] / seconds[1]);
    List<Run> runs =
        Stream.of(20_000, 200_000)
            .map(
                groups ->
                    Benchmarks.certify(
                        Samples.grouped(groups).toString(),
                        "y ~ x + (1 | g)",
                        "--family",
                        "gaussian"))
            .toList();
    Benchmarks.print(
        "200,000 groups against 20,000: %.1f s, %.1f times as long; %.0f MB, %.1f times as much",
        runs.get(1).seconds(),
        runs.get(1).seconds() / runs.get(0).seconds(),
        runs.get(1).peakMegabytes(),
        runs.get(1).peakMegabytes() / runs.get(0).peakMegabytes());
  }
}
