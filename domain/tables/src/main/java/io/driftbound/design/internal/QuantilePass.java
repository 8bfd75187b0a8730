package io.driftbound.design.internal;

import io.driftbound.linalg.internal.Vectors;
import io.driftbound.rows.Blocks;
import io.driftbound.rows.RowPass;
import java.util.Arrays;

/**
 * Finds quantiles exactly in a fixed number of passes. Each pass counts the values by a few more of
 * their leading bits, among those that agree so far with one that is sought.
 */
final class QuantilePass implements RowPass<double[], QuantilePass> {
  private static final long serialVersionUID = 1L;
  private static final int BITS = 8;

  private final int known;

  /** The known bits of the values that are sought, ascending and each once. */
  private final long[] prefixes;

  private final long[][] counts;

  private QuantilePass(int known, long[] prefixes) {
    this.known = known;
    this.prefixes = prefixes;
    this.counts = new long[prefixes.length][1 << BITS];
  }

  /**
   * R's default quantiles of at least one value. That at p lies (n − 1)p places along the sorted
   * values, on the line between the two nearest.
   */
  static double[] quantiles(Blocks<double[]> values, double... shares) {
    QuantilePass first = values.run(new QuantilePass(0, new long[1]));
    long count = Arrays.stream(first.counts[0]).sum();
    double[] places = Vectors.of(shares.length, j -> 1 + (count - 1) * shares[j]);
    long[] ranks = new long[2 * shares.length];
    Arrays.setAll(
        ranks, r -> (long) (r % 2 == 0 ? Math.floor(places[r / 2]) : Math.ceil(places[r / 2])) - 1);
    long[] keys = new long[ranks.length];
    first.extend(keys, ranks);
    for (int known = BITS; known < Long.SIZE; known += BITS) {
      values
          .run(new QuantilePass(known, Arrays.stream(keys).sorted().distinct().toArray()))
          .extend(keys, ranks);
    }
    return Vectors.of(
        shares.length,
        j -> {
          double below = value(keys[2 * j]);
          double above = value(keys[2 * j + 1]);
          double part = places[j] - Math.floor(places[j]);
          return below == above ? below : (1 - part) * below + part * above;
        });
  }

  /** Adds this pass's bits to each key, and leaves its rank among the values that share them. */
  private void extend(long[] keys, long[] ranks) {
    for (int r = 0; r < keys.length; r++) {
      long[] digits = counts[Arrays.binarySearch(prefixes, keys[r])];
      int digit = 0;
      while (ranks[r] >= digits[digit]) {
        ranks[r] -= digits[digit++];
      }
      keys[r] = (keys[r] << BITS) | digit;
    }
  }

  /** Bits whose order without a sign is that of the values. */
  private static long key(double value) {
    long bits = Double.doubleToLongBits(value);
    return bits < 0 ? ~bits : bits ^ Long.MIN_VALUE;
  }

  private static double value(long key) {
    return Double.longBitsToDouble(key < 0 ? key ^ Long.MIN_VALUE : ~key);
  }

  @Override
  public QuantilePass fresh() {
    return new QuantilePass(known, prefixes);
  }

  @Override
  public void add(double[] values) {
    for (double value : values) {
      long leading = key(value) >>> (Long.SIZE - known - BITS);
      int sought = Arrays.binarySearch(prefixes, leading >>> BITS);
      if (sought >= 0) {
        counts[sought][(int) (leading & ((1 << BITS) - 1))]++;
      }
    }
  }

  @Override
  public void merge(QuantilePass later) {
    for (int sought = 0; sought < counts.length; sought++) {
      for (int digit = 0; digit < counts[sought].length; digit++) {
        counts[sought][digit] += later.counts[sought][digit];
      }
    }
  }
}
