package io.driftbound.benchmark.oracle.internal;

import java.util.function.DoubleUnaryOperator;

/** Simpson's rule on panels that are halved until they resolve any kink or step. */
final class Simpson {
  private static final double COARSE_WIDTH = 0.8;
  private static final int MOST_HALVINGS = 30;

  /** The error allowed in one panel, over the resolution's own tolerance. */
  private static final double SLACK = 1e4;

  private final DoubleUnaryOperator f;
  private final double tolerance;

  private Simpson(DoubleUnaryOperator f, double tolerance) {
    this.f = f;
    this.tolerance = tolerance;
  }

  /** The integral of a function with no bump much narrower than 1, or 0 if high is under low. */
  static double integral(DoubleUnaryOperator f, double low, double high, Resolution resolution) {
    Simpson rule = new Simpson(f, SLACK * resolution.tolerance());
    int panels = (int) Math.ceil((high - low) / COARSE_WIDTH) * resolution.refinement();
    double sum = 0;
    double left = f.applyAsDouble(low);
    for (int i = 0; i < panels; i++) {
      double width = (high - low) / panels;
      double from = low + i * width;
      double right = f.applyAsDouble(from + width);
      sum += rule.panel(from, width, left, f.applyAsDouble(from + width / 2), right, MOST_HALVINGS);
      left = right;
    }
    return sum;
  }

  private double panel(
      double from, double width, double left, double middle, double right, int halvings) {
    double first = f.applyAsDouble(from + width / 4);
    double third = f.applyAsDouble(from + 3 * width / 4);
    double whole = width * (left + 4 * middle + right) / 6;
    double halves = width * (left + 4 * first + 2 * middle + 4 * third + right) / 12;
    if (halvings == 0 || !(Math.abs(halves - whole) > tolerance)) {
      return halves;
    }
    return panel(from, width / 2, left, first, middle, halvings - 1)
        + panel(from + width / 2, width / 2, middle, third, right, halvings - 1);
  }
}
