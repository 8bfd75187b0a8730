package io.driftbound.design.internal;

import io.driftbound.rows.Blocks;
import io.driftbound.rows.RowPass;
import java.io.Serializable;
import java.util.Arrays;

/**
 * Finds a median exactly in a fixed number of passes. Each pass counts the values by a few more of
 * their leading bits, among those that agree so far with the one that is sought.
 */
final class MedianPass implements RowPass<Encoder.Encoded, MedianPass> {
  private static final long serialVersionUID = 1L;
  private static final int BITS = 8;

  private final Quantity quantity;
  private final int known;

  /** The known bits of the two middle values. */
  private final long[] prefixes;

  private final long[][] counts = new long[2][1 << BITS];

  /**
   * A function of the response.
   *
   * @param logged whether to take its logarithm, with 0 counted as 0.1
   * @param deviation whether to take the distance of that from the centre
   */
  record Quantity(boolean logged, boolean deviation, double centre) implements Serializable {
    double of(double response) {
      double value = logged ? Math.log(response == 0 ? 0.1 : response) : response;
      return deviation ? Math.abs(value - centre) : value;
    }
  }

  private MedianPass(Quantity quantity, int known, long[] prefixes) {
    this.quantity = quantity;
    this.known = known;
    this.prefixes = prefixes;
  }

  /** The median over the rows, each counted once. */
  static double median(Blocks<Encoder.Encoded> rows, Quantity quantity) {
    long[] prefixes = new long[2];
    long[] ranks = new long[2];
    for (int known = 0; known < Long.SIZE; known += BITS) {
      long[][] counts = rows.run(new MedianPass(quantity, known, prefixes.clone())).counts;
      for (int side = 0; side < 2; side++) {
        if (known == 0) {
          ranks[side] = (Arrays.stream(counts[side]).sum() - 1 + side) / 2;
        }
        int digit = 0;
        while (ranks[side] >= counts[side][digit]) {
          ranks[side] -= counts[side][digit++];
        }
        prefixes[side] = (prefixes[side] << BITS) | digit;
      }
    }
    return (value(prefixes[0]) + value(prefixes[1])) / 2;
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
  public MedianPass fresh() {
    return new MedianPass(quantity, known, prefixes);
  }

  @Override
  public void add(Encoder.Encoded block) {
    for (double response : block.rows().response()) {
      long leading = key(quantity.of(response)) >>> (Long.SIZE - known - BITS);
      for (int side = 0; side < 2; side++) {
        if (leading >>> BITS == prefixes[side]) {
          counts[side][(int) (leading & ((1 << BITS) - 1))]++;
        }
      }
    }
  }

  @Override
  public void merge(MedianPass later) {
    for (int side = 0; side < 2; side++) {
      for (int digit = 0; digit < counts[side].length; digit++) {
        counts[side][digit] += later.counts[side][digit];
      }
    }
  }
}
