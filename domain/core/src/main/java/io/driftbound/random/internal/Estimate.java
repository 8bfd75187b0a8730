package io.driftbound.random.internal;

import io.driftbound.linalg.internal.Vectors;

/**
 * A Monte Carlo mean with what is needed for an interval.
 *
 * @param skewness the skewness of the mean itself
 * @param degreesOfFreedom those of the error
 */
public record Estimate(double value, double error, double skewness, int degreesOfFreedom) {
  /** A mean that is known. */
  public static Estimate exact(double value) {
    return new Estimate(value, 0, 0, Integer.MAX_VALUE);
  }

  /** The mean of independent values. */
  public static Estimate of(double[] values) {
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
    return new Estimate(mean, sd / root, skewness / root, (int) Math.max(1, effectiveSize - 1));
  }

  /** The mean of the same quantity with a constant added. */
  public Estimate plus(double constant) {
    return new Estimate(value + constant, error, skewness, degreesOfFreedom);
  }

  /** The mean of the same quantity times a positive factor. */
  public Estimate times(double factor) {
    return new Estimate(factor * value, factor * error, skewness, degreesOfFreedom);
  }

  /** An end that the true mean is over with at most this chance. */
  public double upper(Risk risk) {
    return value + margin(risk, skewness);
  }

  /** An end that the true mean is under with at most this chance. */
  public double lower(Risk risk) {
    return value - margin(risk, -skewness);
  }

  /** A lower end for this mean less another, whose error is independent. */
  public double excessOver(Estimate other, Risk risk) {
    return value
        - other.value
        - Math.hypot(margin(risk, -skewness), other.margin(risk, other.skewness));
  }

  /**
   * A sample that misses a long tail understates its mean and its error together. The Edgeworth
   * term for a studentised mean widens that side; the other side is not narrowed.
   */
  private double margin(Risk risk, double skew) {
    double quantile = risk.quantile(degreesOfFreedom);
    return error * (quantile + Math.max(0, skew) * (2 * quantile * quantile + 1) / 6);
  }
}
