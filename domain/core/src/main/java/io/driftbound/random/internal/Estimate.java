package io.driftbound.random.internal;

import io.driftbound.linalg.internal.Vectors;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.special.Erf;

/**
 * A Monte Carlo mean with what is needed for its 99% interval.
 *
 * @param skewness the skewness of the mean itself
 * @param quantile the 99.5% point of Student's t with the error's degrees of freedom
 */
public record Estimate(double value, double error, double skewness, double quantile) {

  /** The 99.5% point of Student's t. */
  public static double quantile(int degreesOfFreedom) {
    // The expansion in 1/ν is good to 2e-6 from here on, and spares a root search at start-up.
    if (degreesOfFreedom >= 60) {
      double inverse = 1.0 / degreesOfFreedom;
      return 2.5758294 + inverse * (4.91655 + inverse * (8.8348 + inverse * 12.4));
    }
    return new TDistribution(null, degreesOfFreedom).inverseCumulativeProbability(0.995);
  }

  /** The point that Student's t passes with a small chance. */
  public static double quantile(double risk, int degreesOfFreedom) {
    // The expansion in 1/ν is good to a part in 1,000 from here on, and spares a root search.
    if (degreesOfFreedom < 30) {
      return new TDistribution(null, degreesOfFreedom).inverseCumulativeProbability(1 - risk);
    }
    double z = Math.sqrt(2) * Erf.erfcInv(2 * risk);
    double zz = z * z;
    double inverse = 1.0 / degreesOfFreedom;
    double third = (((3 * zz + 19) * zz + 17) * zz - 15) / 384;
    return z
        * (1
            + inverse
                * ((zz + 1) / 4 + inverse * (((5 * zz + 16) * zz + 3) / 96 + inverse * third)));
  }

  /** A mean that is known. */
  public static Estimate exact(double value) {
    return new Estimate(value, 0, 0, 0);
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
    return new Estimate(
        mean, sd / root, skewness / root, quantile((int) Math.max(1, effectiveSize - 1)));
  }

  /** The same mean with its quantile multiplied, for ends that must fail less often. */
  public Estimate widened(double factor) {
    return new Estimate(value, error, skewness, factor * quantile);
  }

  /** The upper end of the 99% interval. */
  public double upper() {
    return value + error * margin(skewness);
  }

  /** The lower end of the 99% interval. */
  public double lower() {
    return value - error * margin(-skewness);
  }

  /**
   * A sample that misses a long tail understates its mean and its error together. The Edgeworth
   * term for a studentised mean widens that side; the other side is not narrowed.
   */
  private double margin(double skew) {
    return quantile + Math.max(0, skew) * (2 * quantile * quantile + 1) / 6;
  }
}
