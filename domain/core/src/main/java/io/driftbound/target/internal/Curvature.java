package io.driftbound.target.internal;

import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;

/**
 * A concave function to second order at one point.
 *
 * @param precision minus the Hessian
 */
public record Curvature(double value, double[] gradient, Matrix precision) {

  /** Whether nothing has overflowed. */
  public boolean isFinite() {
    return Double.isFinite(value + Vectors.norm(gradient) + precision.trace());
  }
}
