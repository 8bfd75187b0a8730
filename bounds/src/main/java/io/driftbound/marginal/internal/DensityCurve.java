package io.driftbound.marginal.internal;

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
public record DensityCurve(double[] quantiles) {
  private static final int POINTS = 61;
  private static final double BANDWIDTH = 0.25;
  private static final int REACH = 8;
  private static final double[] SCORES = Vectors.of(POINTS, i -> 3 * (2.0 * i / (POINTS - 1) - 1));
  private static final double[] MASSES =
      Vectors.of(POINTS, i -> Erf.erfc(-SCORES[i] / Math.sqrt(2)) / 2);

  /** That of a law. */
  public static DensityCurve of(MarginalLaw law) {
    return new DensityCurve(Arrays.stream(MASSES).map(law::quantile).sorted().toArray());
  }

  /** The density at each quantile, which is infinite at an atom. */
  public double[] densities() {
    return Vectors.of(
        POINTS, i -> Math.exp(-SCORES[i] * SCORES[i] / 2) / Math.sqrt(2 * Math.PI) / slope(i));
  }

  /** The slope of a line fitted about one score, to the points within three bandwidths. */
  private double slope(int at) {
    double mass = 0;
    double score = 0;
    double square = 0;
    double rise = 0;
    double product = 0;
    for (int i = Math.max(0, at - REACH); i <= Math.min(POINTS - 1, at + REACH); i++) {
      double offset = SCORES[i] - SCORES[at];
      double weight = Math.exp(-offset * offset / (2 * BANDWIDTH * BANDWIDTH));
      mass += weight;
      score += weight * offset;
      square += weight * offset * offset;
      rise += weight * (quantiles[i] - quantiles[at]);
      product += weight * offset * (quantiles[i] - quantiles[at]);
    }
    return Math.max(0, (mass * product - score * rise) / (mass * square - score * score));
  }
}
