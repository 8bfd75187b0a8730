package io.driftbound.approximation.internal;

import io.driftbound.estimate.internal.Estimate;
import io.driftbound.linalg.Matrix;

/** A distribution of whitened coordinates, known through the means of 1-Lipschitz functions. */
public interface Law {
  /** The mean of the image under a matrix. */
  NoisyMean mean(Matrix axes);

  /** The mean length of the image under a matrix. */
  Estimate meanNorm(Matrix axes);

  /**
   * A lower bound on W1 between two laws' images, from the best linear function and from the norm.
   * The laws' Monte Carlo errors must be independent.
   */
  static double separation(Law first, Law second, Matrix axes) {
    Estimate one = first.meanNorm(axes);
    Estimate other = second.meanNorm(axes);
    return Math.max(
        first.mean(axes).distanceAtLeast(second.mean(axes)),
        Math.max(Estimates.excessAtLeast(one, other), Estimates.excessAtLeast(other, one)));
  }
}
