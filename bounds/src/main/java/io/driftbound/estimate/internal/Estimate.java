package io.driftbound.estimate.internal;

import org.apache.commons.math3.distribution.TDistribution;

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
