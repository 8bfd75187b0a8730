package io.driftbound.weights.internal;

import io.driftbound.linalg.internal.Vectors;
import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * The shape k of a generalised Pareto law fitted to the largest importance weights, by Zhang and
 * Stephens's posterior mean, as in Vehtari and others' Pareto smoothed importance sampling.
 */
public final class ParetoTail {
  private static final double WIDEST_SPAN = 300;

  /**
   * Over so many excesses within this factor of the largest show a ceiling. A tail as heavy as this
   * does that in under one sample of ten million.
   */
  private static final int CROWD = 30;

  private static final double NEAR = 1.5;
  private static final double HEAVY = 0.5;

  private ParetoTail() {}

  /** The largest k at which so many draws can be trusted. */
  public static double limit(int draws) {
    return Math.min(1 - 1 / Math.log10(draws), 0.7);
  }

  /**
   * The same from the weights' logs. Where these span so much that the tail underflows, the shape
   * is that of a plain Pareto law: the mean excess of the logs (Hill's estimator).
   */
  public static OptionalDouble shapeOfLogs(double[] logs) {
    double[] sorted = logs.clone();
    Arrays.sort(sorted);
    int length = tailLength(sorted.length);
    int start = sorted.length - length;
    if (start > 0 && sorted[sorted.length - 1] - sorted[start - 1] > WIDEST_SPAN) {
      double hill =
          Vectors.sum(Vectors.of(length, i -> sorted[start + i] - sorted[start - 1])) / length;
      return Double.isFinite(hill) ? OptionalDouble.of(hill) : OptionalDouble.empty();
    }
    return shape(Weights.fromLogs(logs));
  }

  private static int tailLength(int draws) {
    return (int) Math.ceil(Math.min(draws / 5.0, 3 * Math.sqrt(draws)));
  }

  /** The shape of the weights' tail, unless too many of them tie for it to be fitted. */
  public static OptionalDouble shape(double[] weights) {
    double[] sorted = weights.clone();
    Arrays.sort(sorted);
    return shape(sorted, tailLength(sorted.length));
  }

  /**
   * The same, unless the largest weights crowd under a ceiling, as those of a broad lobe do. A law
   * fitted across the step up to them looks heavy however well the lobe is sampled, so it is fitted
   * to the crowd alone.
   */
  public static OptionalDouble shapeOfTop(double[] weights) {
    double[] sorted = weights.clone();
    Arrays.sort(sorted);
    int length = tailLength(sorted.length);
    OptionalDouble whole = shape(sorted, length);
    double threshold = sorted[sorted.length - length - 1];
    double near = threshold + (sorted[sorted.length - 1] - threshold) / NEAR;
    int crowd = (int) Arrays.stream(sorted).filter(weight -> weight > near).count();
    return whole.orElse(0) > HEAVY && crowd > CROWD ? shape(sorted, crowd - 1) : whole;
  }

  private static OptionalDouble shape(double[] sorted, int length) {
    int start = sorted.length - length;
    double[] excess = Vectors.of(length, i -> sorted[start + i] - sorted[start - 1]);
    double quartile = excess[Math.max(0, (int) (length / 4.0 + 0.5) - 1)];
    if (length < 5 || !(quartile > 0)) {
      return OptionalDouble.empty();
    }
    int points = 30 + (int) Math.sqrt(length);
    double[] rates =
        Vectors.of(
            points,
            j -> 1 / excess[length - 1] + (1 - Math.sqrt(points / (j + 0.5))) / (3 * quartile));
    double[] profile =
        Vectors.of(
            points,
            j -> {
              double k = shapeAt(rates[j], excess);
              return length * (Math.log(-rates[j] / k) - k - 1);
            });
    double top = Vectors.max(profile);
    double[] posterior = Vectors.of(points, j -> Math.exp(profile[j] - top));
    double k = shapeAt(Vectors.dot(posterior, rates) / Vectors.sum(posterior), excess);
    // The published method draws k towards 0.5 with the strength of ten observations.
    double shrunk = (length * k + 5) / (length + 10);
    return Double.isFinite(shrunk) ? OptionalDouble.of(shrunk) : OptionalDouble.empty();
  }

  private static double shapeAt(double rate, double[] excess) {
    double sum = 0;
    for (double value : excess) {
      sum += Math.log1p(-rate * value);
    }
    return sum / excess.length;
  }
}
