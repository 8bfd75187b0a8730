package io.driftbound.benchmark.oracle.internal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * A law on the line, as an increasing function of a standard normal score. Giving two laws the same
 * score is their optimal coupling.
 */
public record Quantiles(double[] points, Resolution resolution) {
  static Quantiles normal(double mean, double sd, Resolution resolution) {
    double[] points = new double[resolution.scores()];
    Arrays.setAll(points, k -> mean + sd * resolution.score(k));
    return new Quantiles(points, resolution);
  }

  /** The law of an increasing function of the variable. */
  Quantiles map(DoubleUnaryOperator increasing) {
    return new Quantiles(Arrays.stream(points).map(increasing).toArray(), resolution);
  }

  /** The law of minus the variable. */
  Quantiles mirrored() {
    double[] mirror = new double[points.length];
    Arrays.setAll(mirror, k -> -points[points.length - 1 - k]);
    return new Quantiles(mirror, resolution);
  }

  /** The Wasserstein distance of this order. */
  double distanceTo(Quantiles other, int order) {
    double sum = 0;
    for (int k = 0; k < points.length; k++) {
      sum +=
          Math.pow(Math.abs(points[k] - other.points[k]), order)
              * Normal.density(resolution.score(k));
    }
    return Math.pow(sum * resolution.spacing(), 1.0 / order);
  }
}
