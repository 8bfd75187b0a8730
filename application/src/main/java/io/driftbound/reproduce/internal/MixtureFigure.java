package io.driftbound.reproduce.internal;

import io.driftbound.certificate.UpperBound;
import io.driftbound.failure.internal.Words;
import io.driftbound.report.Block;
import io.driftbound.report.Datum;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Figure 1a, in words, plots and numbers. */
record MixtureFigure(Sizes sizes, List<MixtureExperiment.Result> results) {

  private Stream<MixtureExperiment.Point> perturbed() {
    return results.stream()
        .flatMap(result -> result.points().stream())
        .filter(p -> p.epsilon() > 0);
  }

  private String ratios(Function<MixtureExperiment.Point, UpperBound> bound) {
    double[] ratios =
        perturbed().mapToDouble(p -> bound.apply(p).orInfinity() / p.exact()).sorted().toArray();
    return Words.rounded(ratios[0], 4) + " to " + Words.rounded(ratios[ratios.length - 1], 4);
  }

  String finding() {
    return "Figure 1a: the paper's bound is %s times the exact distance, and Driftbound's is %s times it."
        .formatted(ratios(MixtureExperiment.Point::paper), ratios(MixtureExperiment.Point::ours));
  }

  List<Block> blocks() {
    List<Block> blocks = new ArrayList<>();
    blocks.add(new Block.Heading("Figure 1a: a mixture whose drift is off by ε"));
    blocks.add(
        new Block.Paragraph(
            ("The target is ½N(δ/2, I) + ½N(−δ/2, I). The simulated W1 is between %s exact draws"
                 + " from each law, averaged over %d repeats; at ε = 0 it is all noise. The paper's"
                 + " bound uses its printed concavity 1 − δ/4 (assumed) for δ < 2, and Eberle's"
                 + " constants (estimated) from there. Driftbound's uses the curvature profile"
                 + " (proved).")
                .formatted(Words.count(sizes.draws()), sizes.repeats())));
    results.forEach(result -> blocks.add(plot(result)));
    blocks.add(
        new Block.Table(
            List.of("d", "δ", "ε", "simulated", "s.e.", "exact", "paper's bound", "our bound"),
            results.stream()
                .flatMap(
                    result -> result.points().stream().map(point -> row(result.setting(), point)))
                .toList()));
    return blocks;
  }

  private static List<Datum> row(MixtureExperiment setting, MixtureExperiment.Point point) {
    return List.of(
        new Datum.Whole(setting.dimension()),
        Datum.of(Words.number(setting.delta())),
        Datum.of(Words.number(point.epsilon())),
        Datum.of(point.simulated().value()),
        Datum.of(Words.rounded(point.simulated().standardError(), 2)),
        Datum.of(point.exact()),
        Datum.of(Words.roundedUp(point.paper().orInfinity(), 4)),
        Datum.of(Words.roundedUp(point.ours().orInfinity(), 4)));
  }

  private static Block plot(MixtureExperiment.Result result) {
    List<MixtureExperiment.Point> points = result.points();
    double[] x = points.stream().mapToDouble(MixtureExperiment.Point::epsilon).toArray();
    Function<ToDoubleFunction<MixtureExperiment.Point>, double[]> y =
        value -> points.stream().mapToDouble(value).toArray();
    return new Block.Plot(
        "δ = " + Words.number(result.setting().delta()) + ", d = " + result.setting().dimension(),
        new Block.Axis("drift error ε", false),
        new Block.Axis("W1", false),
        List.of(
            new Block.Series(
                "exact", 0, Block.Stroke.SOLID, x, y.apply(MixtureExperiment.Point::exact)),
            new Block.Series(
                "simulated", 0, Block.Stroke.POINTS, x, y.apply(p -> p.simulated().value())),
            new Block.Series(
                "paper's bound", 1, Block.Stroke.DOTTED, x, y.apply(p -> p.paper().orInfinity())),
            new Block.Series(
                "our bound", 2, Block.Stroke.DASHED, x, y.apply(p -> p.ours().orInfinity()))));
  }

  List<Measurement> measurements() {
    List<Measurement> all = new ArrayList<>();
    for (MixtureExperiment.Result result : results) {
      for (MixtureExperiment.Point point : result.points()) {
        Datum.Fields setting =
            Datum.fields()
                .with("dimension", result.setting().dimension())
                .with("delta", result.setting().delta())
                .with("epsilon", point.epsilon());
        all.add(Measurement.of("1a", setting, "simulated", point.simulated()));
        all.add(new Measurement("1a", setting, "exact", point.exact(), Datum.ABSENT));
        all.add(
            new Measurement(
                "1a", setting, "paper_bound", point.paper().orInfinity(), Datum.ABSENT));
        all.add(
            new Measurement("1a", setting, "our_bound", point.ours().orInfinity(), Datum.ABSENT));
      }
    }
    return all;
  }
}
