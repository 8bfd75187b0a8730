package io.driftbound.marginal.internal;

import java.util.function.IntToDoubleFunction;

/**
 * A distribution function that rises in steps.
 *
 * @param values where it rises, ascending
 * @param cumulative its height from each value on; with a control variate it can dip
 */
record Steps(double[] values, double[] cumulative) implements MarginalLaw {
  private static final int INDEX_BITS = 24;
  private static final int DIGIT_BITS = 10;

  /**
   * The places of the values in ascending order, to a part in 2²⁸ of their distance from a centre.
   */
  static int[] order(double[] values, double centre) {
    // A radix sort of keys that carry their index. Unlike Arrays.sort, it is quick in a cold JVM.
    long[] keys = new long[values.length];
    for (int s = 0; s < keys.length; s++) {
      long bits = Double.doubleToLongBits(values[s] - centre);
      long ordered = bits < 0 ? ~bits : bits ^ Long.MIN_VALUE;
      keys[s] = (ordered >> INDEX_BITS << INDEX_BITS) | s;
    }
    long[] spare = new long[keys.length];
    for (int shift = INDEX_BITS; shift < Long.SIZE; shift += 2 * DIGIT_BITS) {
      sortByDigit(keys, shift, spare);
      sortByDigit(spare, shift + DIGIT_BITS, keys);
    }
    int[] order = new int[keys.length];
    for (int i = 0; i < keys.length; i++) {
      order[i] = (int) (keys[i] & ((1 << INDEX_BITS) - 1));
    }
    return order;
  }

  /** Copies keys in the order of one digit, and keeps the order of those that share it. */
  private static void sortByDigit(long[] keys, int shift, long[] sorted) {
    int mask = (1 << DIGIT_BITS) - 1;
    int[] starts = new int[mask + 2];
    for (long key : keys) {
      starts[((int) (key >>> shift) & mask) + 1]++;
    }
    for (int digit = 0; digit < mask; digit++) {
      starts[digit + 1] += starts[digit];
    }
    for (long key : keys) {
      sorted[starts[(int) (key >>> shift) & mask]++] = key;
    }
  }

  /** The steps at sorted values, given the weights in the order in which those were drawn. */
  static Steps of(double[] sorted, int[] order, double[] weights) {
    double[] cumulative = new double[order.length];
    double mass = 0;
    for (int i = 0; i < order.length; i++) {
      mass += weights[order[i]];
      cumulative[i] = mass;
    }
    // A control variate's draw and its twin share a value, and their large weights all but cancel.
    for (int i = order.length - 2; i >= 0; i--) {
      cumulative[i] = sorted[i] == sorted[i + 1] ? cumulative[i + 1] : cumulative[i];
    }
    return new Steps(sorted, cumulative);
  }

  @Override
  public double quantile(double mass) {
    return where(mass, i -> values[i]);
  }

  /** The height of another function with the same steps, where this one passes a mass. */
  double heightOf(Steps other, double mass) {
    return where(mass, other::height);
  }

  /** Interpolates a quantity between the two steps at which the function passes a mass. */
  private double where(double mass, IntToDoubleFunction quantity) {
    int low = 0;
    int high = values.length - 1;
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (height(middle) < mass) {
        low = middle;
      } else {
        high = middle;
      }
    }
    double rise = height(high) - height(low);
    double share = rise > 0 ? Math.max(0, Math.min(1, (mass - height(low)) / rise)) : 0;
    return quantity.applyAsDouble(low)
        + share * (quantity.applyAsDouble(high) - quantity.applyAsDouble(low));
  }

  /** Halfway up a step. */
  private double height(int i) {
    return (cumulative[i] + (i == 0 ? 0 : cumulative[i - 1])) / 2;
  }

  /** ∫ (F(1 − F))^½, which is the noise of one draw, summed along the line. */
  double noiseArea() {
    double sum = 0;
    for (int i = 0; i + 1 < values.length; i++) {
      sum +=
          (values[i + 1] - values[i]) * Math.sqrt(Math.max(0, cumulative[i] * (1 - cumulative[i])));
    }
    return sum;
  }

  /** ∫ |F − G|. */
  double areaTo(Steps other) {
    double area = 0;
    double f = 0;
    double g = 0;
    double previous = Math.min(values[0], other.values[0]);
    for (int i = 0, k = 0; i < values.length || k < other.values.length; ) {
      boolean ownIsNext =
          k == other.values.length || (i < values.length && values[i] <= other.values[k]);
      double next = ownIsNext ? values[i] : other.values[k];
      area += (next - previous) * Math.abs(f - g);
      previous = next;
      if (ownIsNext) {
        f = cumulative[i++];
      } else {
        g = other.cumulative[k++];
      }
    }
    return area;
  }
}
