package io.driftbound.weights.internal;

import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;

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

  /** The log of the sum of the numbers with these logs. */
  public static double logSum(double[] logs) {
    double top = Vectors.max(logs);
    double sum = 0;
    for (double log : logs) {
      sum += Math.exp(log - top);
    }
    return top + Math.log(sum);
  }

  /** The weighted covariance of two vectors, each with a value for every draw. */
  public static Matrix covariance(double[][] first, double[][] second, double[] weights) {
    double[] firstMean = Vectors.mean(first, weights);
    double[] secondMean = Vectors.mean(second, weights);
    double[][] sums = new double[firstMean.length][secondMean.length];
    for (int s = 0; s < weights.length; s++) {
      double[] centred = Vectors.minus(second[s], secondMean);
      for (int j = 0; weights[s] != 0 && j < sums.length; j++) {
        Vectors.addScaled(sums[j], weights[s] * (first[s][j] - firstMean[j]), centred);
      }
    }
    return Matrix.copyOf(sums);
  }
}
