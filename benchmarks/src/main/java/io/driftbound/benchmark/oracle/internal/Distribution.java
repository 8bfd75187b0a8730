package io.driftbound.benchmark.oracle.internal;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.util.FastMath;

/** A law on the line by its distribution function, with an interval that holds all of its mass. */
public record Distribution(DoubleUnaryOperator cdf, double low, double high) {
  private static final int COARSE_STEPS = 600;

  /** W1: the area between two distribution functions, by the trapezoid rule. */
  double distanceTo(Distribution other, Resolution resolution) {
    // The nodes are x = sinh t, so that a long tail costs few of them.
    double from = FastMath.asinh(Math.min(low, other.low));
    double to = FastMath.asinh(Math.max(high, other.high));
    int steps = COARSE_STEPS * resolution.refinement();
    double width = (to - from) / steps;
    double area = 0;
    for (int i = 1; i < steps; i++) {
      double t = from + i * width;
      double x = Math.sinh(t);
      area += Math.abs(cdf.applyAsDouble(x) - other.cdf.applyAsDouble(x)) * Math.cosh(t) * width;
    }
    return area;
  }
}
