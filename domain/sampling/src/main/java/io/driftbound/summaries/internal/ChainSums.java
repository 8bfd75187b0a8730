package io.driftbound.summaries.internal;

/** Each chain's sum of many quantities, whose spread between chains gives their means' errors. */
final class ChainSums {
  /** Single precision is ample for a few thousand terms of about unit size. */
  private final float[][] sums;

  private int rows;

  ChainSums(int chains, int width) {
    this.sums = new float[chains][width];
  }

  /** Takes in one chain's next draw. Every chain must have as many before anything is read. */
  void add(int chain, double[] row) {
    float[] own = sums[chain];
    for (int j = 0; j < own.length; j++) {
      own[j] += (float) row[j];
    }
    rows++;
  }

  int chains() {
    return sums.length;
  }

  /** The number of draws in all. */
  int size() {
    return rows;
  }

  /** Each chain's mean of one quantity. */
  double[] means(int j) {
    double[] means = new double[sums.length];
    double share = (double) sums.length / rows;
    for (int c = 0; c < means.length; c++) {
      means[c] = share * sums[c][j];
    }
    return means;
  }
}
