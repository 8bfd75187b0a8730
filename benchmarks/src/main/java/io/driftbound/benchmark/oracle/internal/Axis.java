package io.driftbound.benchmark.oracle.internal;

import org.apache.commons.math3.linear.RealVector;

/**
 * A unit combination of the coefficients, measured from the posterior's mode in its Laplace sds.
 */
public record Axis(RealVector direction, double centre, double sd) {
  static Axis of(Laplace fit, RealVector direction) {
    return new Axis(direction, direction.dotProduct(fit.mode()), fit.sd(direction));
  }

  /** Where these coefficients lie on the axis. */
  double place(RealVector coefficients) {
    return (direction.dotProduct(coefficients) - centre) / sd;
  }
}
