package io.driftbound.draws.internal;

import java.math.BigDecimal;

/**
 * How finely a column of numbers was written: to so many significant digits, or so many decimal
 * places. Whichever it was, the most that any of its numbers has is no more than that.
 *
 * @param single whether the numbers had only single precision before they were written
 */
record Rounding(int digits, int places, boolean single) {
  static Rounding of(double[] column) {
    int digits = 1;
    int places = Integer.MIN_VALUE;
    boolean single = true;
    for (double value : column) {
      if (Double.isFinite(value) && value != 0) {
        BigDecimal written = BigDecimal.valueOf(value).stripTrailingZeros();
        digits = Math.max(digits, written.precision());
        places = Math.max(places, written.scale());
        single &= (float) value == value;
      }
    }
    return new Rounding(digits, places == Integer.MIN_VALUE ? 0 : places, single);
  }

  /** The most by which one of its numbers may have moved. */
  double error(double value) {
    double first = Math.floor(Math.log10(Math.abs(value)));
    double step = Math.pow(10, Math.max(first + 1 - digits, -places));
    return Math.max(step, single ? Math.ulp((float) value) : 0) / 2;
  }
}
