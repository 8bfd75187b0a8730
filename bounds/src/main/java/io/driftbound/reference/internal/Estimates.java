package io.driftbound.reference.internal;

import io.driftbound.random.internal.Estimate;

/**
 * Monte Carlo means for a bound that rests on several. Each end used here fails once in a thousand
 * runs, which leaves room for a few of them beside the Laplace bracket within 99%.
 */
public final class Estimates {
  /**
   * Takes the 99.5% point of Student's t past the 99.9% point, for 20 or more degrees of freedom.
   */
  public static final double STRICTER = 1.25;

  private Estimates() {}

  /** The upper end, at 99.9%. */
  public static double atMost(Estimate estimate) {
    return estimate.value() + STRICTER * (estimate.upper() - estimate.value());
  }

  /** A lower bound on the first mean less the second, at 99.9%, if their errors are independent. */
  public static double excessAtLeast(Estimate first, Estimate second) {
    return first.value()
        - second.value()
        - STRICTER * Math.hypot(first.value() - first.lower(), second.upper() - second.value());
  }
}
