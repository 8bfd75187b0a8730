package io.driftbound.diffusion;

import io.driftbound.failure.internal.Require;
import io.driftbound.linalg.internal.Vectors;

/** The points between two corners. */
record Box(double[] lower, double[] upper) implements Region {
  @Override
  public double[] reflect(double[] x) {
    requireDimension(x, lower.length);
    return Vectors.of(x.length, j -> fold(x[j], lower[j], upper[j]));
  }

  @Override
  public double diameter() {
    return Vectors.norm(Vectors.minus(upper, lower));
  }

  /** Mirrors a number in two walls as often as it takes to bring it between them. */
  static double fold(double x, double low, double high) {
    if (x >= low && x <= high) {
      return x;
    }
    double period = 2 * (high - low);
    double excess = (x < low ? low - x : x - high) % period;
    double depth = Math.min(excess, period - excess);
    return x < low ? low + depth : high - depth;
  }

  static void requireDimension(double[] x, int dimension) {
    Require.that(x.length == dimension, "The region's dimension", "the diffusion's", dimension);
  }
}
