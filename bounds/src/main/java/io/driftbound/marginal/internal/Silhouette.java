package io.driftbound.marginal.internal;

import io.driftbound.ladder.internal.Weights;
import io.driftbound.linalg.internal.Vectors;
import java.util.Arrays;
import org.apache.commons.math3.special.Erf;

/**
 * Enough of a law to plot it. It is no part of any bound.
 *
 * <p>If x(u) is the quantile at the normal score u, the density at x(u) is φ(u)/x′(u). Smoothing x
 * in place of the draws leaves a normal law exact, and spills no mass past the ends of a bounded
 * one.
 *
 * @param quantiles at evenly spaced normal scores, ascending
 */
public record Silhouette(double[] quantiles) {
  private static final int POINTS = 61;
  private static final double BANDWIDTH = 0.25;
  private static final double[] SCORES = Vectors.of(POINTS, i -> 3 * (2.0 * i / (POINTS - 1) - 1));
  private static final double[] MASSES =
      Vectors.of(POINTS, i -> Erf.erfc(-SCORES[i] / Math.sqrt(2)) / 2);

  /** That of a law. */
  public static Silhouette of(MarginalLaw law) {
    return new Silhouette(Arrays.stream(MASSES).map(law::quantile).sorted().toArray());
  }

  /** The density at each quantile, which is infinite at an atom. */
  public double[] densities() {
    return Vectors.of(
        POINTS,
        i -> Math.exp(-SCORES[i] * SCORES[i] / 2) / Math.sqrt(2 * Math.PI) / slope(SCORES[i]));
  }

  /** The slope of a line fitted about one score. */
  private double slope(double at) {
    double[] weights =
        Weights.fromLogs(
            Vectors.of(
                POINTS, i -> -(SCORES[i] - at) * (SCORES[i] - at) / (2 * BANDWIDTH * BANDWIDTH)));
    double centre = Vectors.dot(weights, SCORES);
    double[] levers = Vectors.of(POINTS, i -> weights[i] * (SCORES[i] - centre));
    double[] rises = Vectors.of(POINTS, i -> quantiles[i] - quantiles[0]);
    return Math.max(0, Vectors.dot(levers, rises) / Vectors.dot(levers, SCORES));
  }
}
