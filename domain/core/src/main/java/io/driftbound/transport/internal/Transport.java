package io.driftbound.transport.internal;

import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * The distance between two samples, each of whose points has equal weight. A sample is an array of
 * finite points of one dimension.
 *
 * @param distance the cost of a complete plan, which is optimal up to rounding
 * @param dual the value of a feasible dual solution, below which no plan can go
 */
public record Transport(double distance, double dual) {
  /** The most pairs of points in more than one dimension. */
  public static final long MOST_PAIRS = 25_000_000;

  /** The Wasserstein distance of order 1, for the Euclidean norm. */
  public static Transport w1(double[][] a, double[][] b) {
    return between(a, b, false);
  }

  /** The Wasserstein distance of order 2, for the Euclidean norm. */
  public static Transport w2(double[][] a, double[][] b) {
    return between(a, b, true);
  }

  private static Transport between(double[][] a, double[][] b, boolean squared) {
    if (a.length < b.length) {
      return between(b, a, squared);
    }
    if (a[0].length > 1 && (long) a.length * b.length > MOST_PAIRS) {
      throw new InputException(
          "Samples of %s and %s draws make more than the limit of %s pairs. Thin them, or compare one"
                  .formatted(Words.count(a.length), Words.count(b.length), Words.count(MOST_PAIRS))
              + " column at a time.");
    }
    // A power of two changes no digit, and keeps squares from overflowing or vanishing.
    int exponent = Math.getExponent(Math.max(largest(a), largest(b)));
    double[][] from = coordinates(a, -exponent);
    double[][] to = coordinates(b, -exponent);
    Transport mean =
        from.length == 1
            ? sorted(from[0], to[0], squared)
            : new NetworkSimplex(costs(from, to, squared)).solve();
    DoubleUnaryOperator restore = cost -> Math.scalb(squared ? Math.sqrt(cost) : cost, exponent);
    return new Transport(restore.applyAsDouble(mean.distance), restore.applyAsDouble(mean.dual));
  }

  private static double largest(double[][] points) {
    double largest = 0;
    for (double[] point : points) {
      for (double coordinate : point) {
        largest = Math.max(largest, Math.abs(coordinate));
      }
    }
    return largest;
  }

  private static double[][] coordinates(double[][] points, int exponent) {
    double[][] coordinates = new double[points[0].length][points.length];
    for (int i = 0; i < points.length; i++) {
      for (int k = 0; k < coordinates.length; k++) {
        coordinates[k][i] = Math.scalb(points[i][k], exponent);
      }
    }
    return coordinates;
  }

  private static double[][] costs(double[][] from, double[][] to, boolean squared) {
    double[][] costs = new double[from[0].length][to[0].length];
    for (int i = 0; i < costs.length; i++) {
      for (int k = 0; k < from.length; k++) {
        addSquaredGaps(from[k][i], to[k], costs[i]);
      }
      if (!squared) {
        takeRoots(costs[i]);
      }
    }
    return costs;
  }

  private static void addSquaredGaps(double from, double[] to, double[] sums) {
    for (int j = 0; j < sums.length; j++) {
      sums[j] += (from - to[j]) * (from - to[j]);
    }
  }

  private static void takeRoots(double[] values) {
    for (int j = 0; j < values.length; j++) {
      values[j] = Math.sqrt(values[j]);
    }
  }

  /** On a line, matching equal quantiles is optimal for every convex cost. */
  private static Transport sorted(double[] a, double[] b, boolean squared) {
    Arrays.sort(a);
    Arrays.sort(b);
    long total = (long) a.length * b.length;
    double sum = 0;
    for (long moved = 0; moved < total; ) {
      int i = (int) (moved / b.length);
      int j = (int) (moved / a.length);
      long next = Math.min((i + 1L) * b.length, (j + 1L) * a.length);
      double gap = Math.abs(a[i] - b[j]);
      sum += (double) (next - moved) * (squared ? gap * gap : gap);
      moved = next;
    }
    return new Transport(sum / (double) total, sum / (double) total);
  }
}
