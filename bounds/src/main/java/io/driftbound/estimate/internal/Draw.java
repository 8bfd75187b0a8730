package io.driftbound.estimate.internal;

import io.driftbound.linalg.internal.Vectors;

/**
 * A point in whitened coordinates.
 *
 * @param driftError r(z) = ∇log π(z) + z
 * @param logWeight the log of its importance weight, up to a constant
 */
public record Draw(double[] z, double[] driftError, double logWeight) {

  /** The draw at z, given the gradient of the log posterior there. */
  static Draw at(double[] z, double[] gradient, double logWeight) {
    double[] driftError = Vectors.plus(gradient, z);
    // So far out that the density has underflowed, its gradient may not be a number either.
    return logWeight > Double.NEGATIVE_INFINITY && Double.isFinite(Vectors.norm(driftError))
        ? new Draw(z, driftError, logWeight)
        : new Draw(z, new double[z.length], Double.NEGATIVE_INFINITY);
  }

  /** Whether the density falls here ten times as steeply as a normal one, or has vanished. */
  boolean isInWall() {
    return logWeight == Double.NEGATIVE_INFINITY
        || Vectors.norm(driftError) > 10 * (1 + Vectors.norm(z));
  }
}
