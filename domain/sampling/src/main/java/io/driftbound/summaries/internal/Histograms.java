package io.driftbound.summaries.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * A histogram for each of many quantities t of about unit size. Its bins are a thirty-second wide
 * about 0, and double in width with 1 + |t|, so it spans long tails in a kilobyte.
 */
final class Histograms {
  private static final int BITS = 5;
  private static final int OCTAVES = 8;
  private static final int PENDING = 96;

  /** The bins on each side of 0. The last also takes all that is beyond it. */
  private static final int SIDE = OCTAVES << BITS;

  private static final int SHIFT = 23 - BITS;
  private static final int ONE = Float.floatToRawIntBits(1);

  /** Where the last bin ends. */
  static final double REACH = edge(SIDE);

  /** Each quantity's counts, less what they have carried over. */
  private final char[][] counts;

  /** How often a count has passed its two bytes, by its quantity and bin. Few ever do. */
  private final Map<Integer, Integer> carried = new HashMap<>();

  /**
   * The bins of draws that wait to be counted together, so that each histogram is fetched seldom.
   */
  private final char[][] pending;

  private int waiting;

  /**
   * A law with its mass at the middles of the bins.
   *
   * @param blur the mean distance by which that has moved a draw
   */
  record Atoms(double[] places, double[] weights, double blur) {}

  Histograms(int width) {
    this.counts = new char[width][2 * SIDE];
    this.pending = new char[PENDING][width];
  }

  private static double edge(int bin) {
    return Float.intBitsToFloat(ONE + (bin << SHIFT)) - 1.0;
  }

  /** Takes in a draw of finite numbers. The bits of a float are a piecewise linear logarithm. */
  void add(double[] row) {
    char[] bins = pending[waiting++];
    for (int j = 0; j < bins.length; j++) {
      int bits = Float.floatToRawIntBits((float) (1 + Math.abs(row[j])));
      int out = Math.min(SIDE - 1, (bits - ONE) >> SHIFT);
      bins[j] = (char) (SIDE + (out ^ (int) (Double.doubleToRawLongBits(row[j]) >> 63)));
    }
    if (waiting == pending.length) {
      count();
    }
  }

  private void count() {
    for (int j = 0; j < counts.length && waiting > 0; j++) {
      char[] own = counts[j];
      for (int s = 0; s < waiting; s++) {
        int bin = pending[s][j];
        if (++own[bin] == 0) {
          carried.merge(j * own.length + bin, 1, Integer::sum);
        }
      }
    }
    waiting = 0;
  }

  /** One quantity's law, from so many draws. */
  Atoms atoms(int j, int size) {
    count();
    char[] own = counts[j];
    double[] places = new double[own.length];
    double[] weights = new double[own.length];
    double blur = 0;
    int used = 0;
    for (int bin = 0; bin < own.length; bin++) {
      int carries = carried.isEmpty() ? 0 : carried.getOrDefault(j * own.length + bin, 0);
      int count = own[bin] + (carries << Character.SIZE);
      if (count > 0) {
        int out = bin < SIDE ? SIDE - 1 - bin : bin - SIDE;
        places[used] = (bin < SIDE ? -1 : 1) * (edge(out) + edge(out + 1)) / 2;
        weights[used] = (double) count / size;
        blur += weights[used++] * (edge(out + 1) - edge(out)) / 4;
      }
    }
    return new Atoms(Arrays.copyOf(places, used), Arrays.copyOf(weights, used), blur);
  }
}
