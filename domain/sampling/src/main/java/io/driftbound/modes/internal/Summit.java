package io.driftbound.modes.internal;

import io.driftbound.linalg.internal.Chart;

/** What is found where an ascent ended. Directions are in the model's own coordinates. */
sealed interface Summit {
  /**
   * A mode with positive curvature.
   *
   * @param laplace from N(0, I) to the Laplace approximation
   * @param logVolume the log of that map's determinant
   * @param scales each coordinate's sd when the others are fixed
   */
  record Peak(Chart laplace, double value, double logVolume, double[] scales) implements Summit {
    double logEvidence() {
      return value + logVolume;
    }
  }

  /** A level point from which the density rises on both sides, one step away. */
  record Saddle(double[] point, double[] step, double[] scales) implements Summit {}

  /**
   * A level point with no curvature in some direction.
   *
   * @param endless whether the density stays level far along it, on both sides
   */
  record Ridge(double[] point, double[] direction, double[] scales, boolean endless)
      implements Summit {}

  /** A point from which the density still rises. */
  record Slope(double[] point, double[] direction, double[] scales) implements Summit {}
}
