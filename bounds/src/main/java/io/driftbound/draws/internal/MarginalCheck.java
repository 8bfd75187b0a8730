package io.driftbound.draws.internal;

import io.driftbound.approximation.internal.DrawChecks;
import io.driftbound.estimate.internal.ExactMoments;
import io.driftbound.exact.internal.SampledPosterior;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.marginal.internal.Marginal;
import io.driftbound.marginal.internal.Spread;
import io.driftbound.reference.internal.Reference;
import io.driftbound.weights.internal.WeightedSample;
import java.util.Optional;

/** One value's draws against its exact marginal, figure by figure, for the reader of a report. */
final class MarginalCheck {
  private MarginalCheck() {}

  /** The figures in the value's units, each beside the noise of a perfect sample as large. */
  static Optional<DrawChecks.Marginal> of(
      Reference reference, int value, DrawSeries series, double[] own) {
    SampledPosterior exact = reference.exact();
    DrawChecks.Figure none = new DrawChecks.Figure(0, 0);
    return exact
        .column(value)
        .map(
            column ->
                exact.isConstant(value, column)
                    ? new DrawChecks.Marginal(series.size(), none, none, none)
                    : compare(
                        reference, value, column, series.marginal(own), series.effectiveSize(own)));
  }

  private static DrawChecks.Marginal compare(
      Reference reference, int value, double[] column, Marginal own, double size) {
    WeightedSample sample = reference.exact().sample();
    ExactMoments moments = reference.exact().moments(value);
    double mean = moments.mean().value();
    double sd = moments.sd().value();
    double unit =
        reference.units().of(reference.posterior().values().get(value), moments::sd).value();
    double quantile = reference.budget().eachEnd().quantile(DrawSeries.degreesOfFreedom(size));
    double kurtosis =
        sample.mean(Vectors.of(column.length, s -> Math.pow((column[s] - mean) / sd, 4))).value();
    double both =
        Math.sqrt(1 / size + 1 / reference.draws().orElseThrow().diagnostics().effectiveSize());
    Marginal law = reference.exact().marginal(value, column);
    Spread spread = own.spread().orElseThrow();
    return new DrawChecks.Marginal(
        size,
        new DrawChecks.Figure(
            (spread.mean() - mean) / unit,
            quantile * Math.hypot(sd / Math.sqrt(size), moments.mean().error()) / unit),
        new DrawChecks.Figure(
            (spread.sd() - sd) / unit,
            quantile * sd * Math.sqrt(Math.max(3, kurtosis) - 1) / 2 * both / unit),
        new DrawChecks.Figure(
            own.gapFrom(law).orElseThrow().area() / unit,
            (law.typicalNoise() + quantile * sd) * both / unit));
  }
}
