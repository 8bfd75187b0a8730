package io.driftbound.reference.internal;

import io.driftbound.linalg.Matrix;
import io.driftbound.random.internal.Estimate;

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
  static double separation(Law first, Law second, View view) {
    Matrix axes = view.axes();
    double widening = view.widening();
    Estimate one = first.meanNorm(axes).widened(widening);
    Estimate other = second.meanNorm(axes).widened(widening);
    return Math.max(
        first.mean(axes).widened(widening).distanceAtLeast(second.mean(axes).widened(widening)),
        Math.max(Estimates.excessAtLeast(one, other), Estimates.excessAtLeast(other, one)));
  }
}
