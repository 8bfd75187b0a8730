package io.driftbound.reference.internal;

import io.driftbound.linalg.Matrix;
import io.driftbound.random.internal.Estimate;
import io.driftbound.random.internal.Risk;
import io.driftbound.units.internal.View;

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
    Risk risk = view.risk().among(3);
    Estimate one = first.meanNorm(axes);
    Estimate other = second.meanNorm(axes);
    return Math.max(
        first.mean(axes).distanceAtLeast(second.mean(axes), risk),
        Math.max(one.excessOver(other, risk), other.excessOver(one, risk)));
  }
}
