package io.driftbound.pdmp;

import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;

/** The arithmetic of Poisson clocks. */
final class Thinning {
  private static final double ROUNDING = 1e-9;

  private Thinning() {}

  /** The time at which the integral of the rate (a + bt)⁺ reaches a level, if it ever does. */
  static double arrival(double a, double b, double level) {
    if (a < 0) {
      return b > 0 ? -a / b + Math.sqrt(2 * level / b) : Double.POSITIVE_INFINITY;
    }
    double square = a * a + 2 * b * level;
    return square > 0 ? 2 * level / (a + Math.sqrt(square)) : Double.POSITIVE_INFINITY;
  }

  /** A rate over its ceiling would bias the law in silence, so it stops the simulation. */
  static void requireUnder(double rate, double ceiling, double sizeOfTerms) {
    if (!(rate >= 0 && rate <= ceiling + ROUNDING * sizeOfTerms)) {
      throw new InputException(
          "A jump rate of "
              + Words.rounded(rate, 6)
              + " is not between 0 and its thinning bound of "
              + Words.rounded(ceiling, 6)
              + ", so the simulation would be wrong. Correct the rate, or raise the bound.");
    }
  }
}
