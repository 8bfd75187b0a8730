package io.driftbound.marginal.internal;

import io.driftbound.linalg.internal.Vectors;
import java.util.Optional;
import org.apache.commons.math3.special.Erf;

/** A normal law on the line. */
public record NormalMarginal(double mean, double sd) implements MarginalLaw {
  /** So many evenly spaced quantiles are within 2/POINTS sds of the law in W1. */
  private static final int POINTS = 2000;

  @Override
  public Optional<Spread> spread() {
    return Optional.of(new Spread(mean, sd));
  }

  @Override
  public double quantile(double mass) {
    return mean + sd * Math.sqrt(2) * Erf.erfInv(2 * mass - 1);
  }

  /** The quantiles count as a sample whose standard error is their distance from the law. */
  @Override
  public Optional<MarginalGap> gapFrom(Marginal exact) {
    double[] points = Vectors.of(POINTS, i -> mean + sd * Scores.ALL[i]);
    double size = POINTS * POINTS / 4.0;
    return Marginal.series(points, size, size, Integer.MAX_VALUE).gapFrom(exact);
  }

  /** The standard normal quantiles, worked out when they are first needed. */
  private static final class Scores {
    private static final double[] ALL =
        Vectors.of(POINTS, i -> new NormalMarginal(0, 1).quantile((i + 0.5) / POINTS));
  }
}
