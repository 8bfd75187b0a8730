package io.driftbound.reference.internal;

import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.internal.Estimate;
import io.driftbound.random.internal.Risk;
import java.util.List;

/**
 * An estimate of a mean vector, whose error is nearly Gaussian with covariance Σ.
 *
 * @param variance tr Σ
 * @param error √λ_max(Σ), or more
 */
public record NoisyMean(double[] value, double variance, double error, int degreesOfFreedom) {
  /** A mean that is known. */
  static NoisyMean exact(double[] value) {
    return new NoisyMean(value, 0, 0, Integer.MAX_VALUE);
  }

  /** The estimate whose coordinates are given one by one, with errors that may be correlated. */
  public static NoisyMean of(List<Estimate> coordinates) {
    double variance = coordinates.stream().mapToDouble(one -> one.error() * one.error()).sum();
    return new NoisyMean(
        coordinates.stream().mapToDouble(Estimate::value).toArray(),
        variance,
        Math.sqrt(variance),
        coordinates.get(0).degreesOfFreedom());
  }

  /**
   * A lower bound on the distance between the true means. Noise inflates a norm: its median is
   * under (‖μ‖² + tr Σ)^½, and it passes that by the margin no more often than the risk allows.
   */
  public double distanceAtLeast(NoisyMean other, Risk risk) {
    double median =
        Math.max(
            0,
            Vectors.norm(Vectors.minus(value, other.value))
                - Math.hypot(margin(risk), other.margin(risk)));
    return Math.sqrt(Math.max(0, median * median - variance - other.variance));
  }

  private double margin(Risk risk) {
    return error * risk.quantile(degreesOfFreedom);
  }
}
