package io.driftbound.estimate.internal;

import io.driftbound.certificate.Coefficient;
import io.driftbound.random.internal.Estimate;

/** The exact posterior's mean and sd of one value, each with its Monte Carlo error. */
public record ExactMoments(Estimate mean, Estimate sd) {
  /** Those with this mean and variance. */
  public static ExactMoments of(Estimate mean, Estimate variance) {
    double sd = Math.sqrt(variance.value());
    return new ExactMoments(
        mean,
        new Estimate(
            sd,
            sd > 0 ? variance.error() / (2 * sd) : 0,
            variance.skewness(),
            variance.degreesOfFreedom()));
  }

  /** The mean's standard error, in sds. */
  public double meanError() {
    return mean.error() / sd.value();
  }

  /** The sd's standard error, as a share of it. */
  public double sdError() {
    return sd.error() / sd.value();
  }

  /** As a certificate gives them. */
  public Coefficient.Moments reported() {
    return new Coefficient.Moments(mean.value(), sd.value(), mean.error());
  }
}
