package io.driftbound.approximation.internal;

import io.driftbound.estimate.internal.Estimate;
import io.driftbound.linalg.internal.Vectors;

/**
 * Monte Carlo means for a bound that rests on several. Each end used here fails once in a thousand
 * runs, which leaves room for a few of them beside the Laplace bracket within 99%.
 */
public final class Estimates {
  /**
   * Takes the 99.5% point of Student's t past the 99.9% point, for 20 or more degrees of freedom.
   */
  public static final double STRICTER = 1.25;

  private Estimates() {}

  /** A mean that is known. */
  static Estimate exact(double value) {
    return new Estimate(value, 0, 0, 0);
  }

  /** The mean of independent values. */
  static Estimate of(double[] values) {
    return of(values, values.length);
  }

  /** The mean of values that are worth so many independent ones. */
  public static Estimate of(double[] values, double effectiveSize) {
    int n = values.length;
    double mean = Vectors.sum(values) / n;
    double[] centred = Vectors.of(n, i -> values[i] - mean);
    double sd = Vectors.norm(centred) / Math.sqrt(n - 1.0);
    double skewness = 0;
    for (int i = 0; sd > 0 && i < n; i++) {
      double standardised = centred[i] / sd;
      skewness += standardised * standardised * standardised / n;
    }
    double root = Math.sqrt(effectiveSize);
    return new Estimate(
        mean, sd / root, skewness / root, Estimate.quantile((int) Math.max(1, effectiveSize - 1)));
  }

  /** The upper end, at 99.9%. */
  static double atMost(Estimate estimate) {
    return estimate.value() + STRICTER * (estimate.upper() - estimate.value());
  }

  /** A lower bound on the first mean less the second, at 99.9%, if their errors are independent. */
  public static double excessAtLeast(Estimate first, Estimate second) {
    return first.value()
        - second.value()
        - STRICTER * Math.hypot(first.value() - first.lower(), second.upper() - second.value());
  }
}
