package io.driftbound.design.internal;

import java.io.Serializable;

/** The weighted mean and sd of some numbers, merged by Chan's pairwise update. */
final class Moments implements Serializable {
  private static final long serialVersionUID = 1L;

  private double count;
  private double mean;
  private double squares;

  /** Takes in values, each repeated a positive number of times. */
  void add(double[] values, double[] repeats) {
    if (values.length == 0) {
      return;
    }
    double total = 0;
    double sum = 0;
    double sumOfSquares = 0;
    for (int i = 0; i < values.length; i++) {
      double gap = values[i] - values[0];
      total += repeats[i];
      sum += repeats[i] * gap;
      sumOfSquares += repeats[i] * gap * gap;
    }
    merge(total, values[0] + sum / total, Math.max(0, sumOfSquares - sum * (sum / total)));
  }

  void merge(Moments later) {
    if (later.count > 0) {
      merge(later.count, later.mean, later.squares);
    }
  }

  private void merge(double laterCount, double laterMean, double laterSquares) {
    double share = laterCount / (count + laterCount);
    double gap = laterMean - mean;
    squares += laterSquares + count * share * gap * gap;
    mean += gap * share;
    count += laterCount;
  }

  double count() {
    return count;
  }

  double mean() {
    return mean;
  }

  double sd() {
    return rootMeanSquareAbout(mean);
  }

  /** Like the sd, this divides by n − 1. */
  double rootMeanSquareAbout(double centre) {
    double gap = mean - centre;
    return count > 1 ? Math.sqrt((squares + count * gap * gap) / (count - 1)) : 0;
  }

  /** Whether the values differ by no more than rounding. */
  boolean isConstant() {
    return Math.sqrt(squares / count) <= 4 * Math.ulp(mean);
  }
}
