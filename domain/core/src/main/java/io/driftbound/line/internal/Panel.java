package io.driftbound.line.internal;

import io.driftbound.quadrature.internal.Stretch;
import java.util.function.DoubleUnaryOperator;

/**
 * What a log density does between two points.
 *
 * @param rise its change from left to right
 * @param ascent the total of its rises
 * @param descent the total of its falls
 * @param error how wrong these may be because the slope is not resolved
 */
record Panel(double from, double to, double rise, double ascent, double descent, double error) {
  /** Small enough that sums over every panel stay finite. */
  private static final double LARGEST = 1e290;

  static Panel of(DoubleUnaryOperator slope, double from, double to) {
    Stretch stretch = new Stretch(slope, from, to);
    return new Panel(
        from, to, stretch.rise(), stretch.travel(1), stretch.travel(-1), stretch.error());
  }

  boolean isFinite() {
    return ascent + descent + error < LARGEST;
  }

  double width() {
    return to - from;
  }

  double middle() {
    return from + width() / 2;
  }
}
