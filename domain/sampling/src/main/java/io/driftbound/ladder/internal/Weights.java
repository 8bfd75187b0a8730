package io.driftbound.ladder.internal;

import io.driftbound.certificate.Diagnostics;
import io.driftbound.linalg.internal.Vectors;
import java.util.OptionalDouble;

/** Importance weights that sum to 1. */
public final class Weights {
  private Weights() {}

  /** The weights with these logs, up to a constant. They are all 0 if none is positive. */
  public static double[] fromLogs(double[] logs) {
    double top = Vectors.max(logs);
    if (!Double.isFinite(top)) {
      return new double[logs.length];
    }
    double[] weights = Vectors.of(logs.length, s -> Math.exp(logs[s] - top));
    return Vectors.scaled(1 / Vectors.sum(weights), weights);
  }

  /** The number of independent draws that the weighted ones are worth. */
  public static double effectiveSize(double[] weights) {
    double squares = Vectors.dot(weights, weights);
    return squares > 0 ? 1 / squares : 0;
  }

  /** Judges weights by their tail and their effective size. */
  static Diagnostics diagnose(String sampler, int samples, double[] weights) {
    double effectiveSize = effectiveSize(weights);
    OptionalDouble k = ParetoTail.shape(weights);
    boolean reliable =
        k.orElse(0) <= ParetoTail.limit(weights.length) && effectiveSize >= weights.length / 10.0;
    return new Diagnostics(sampler, samples, effectiveSize, k, reliable);
  }
}
