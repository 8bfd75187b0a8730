package io.driftbound.random;

import io.driftbound.failure.internal.Require;
import io.driftbound.linalg.internal.Vectors;

/** A Monte Carlo average with its standard error. */
public record SampleMean(double value, double standardError) {
  /** The average of two or more independent values. */
  public static SampleMean of(double[] values) {
    int count = values.length;
    Require.that(count >= 2, "The number of values", "at least 2", count);
    double mean = Vectors.sum(values) / count;
    double spread = Vectors.norm(Vectors.of(count, i -> values[i] - mean));
    return new SampleMean(mean, spread / Math.sqrt(count * (count - 1.0)));
  }
}
