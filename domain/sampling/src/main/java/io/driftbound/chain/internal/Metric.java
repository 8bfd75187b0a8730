package io.driftbound.chain.internal;

import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.Spectrum;
import io.driftbound.linalg.internal.Chart;
import io.driftbound.linalg.internal.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Chooses the coordinates in which HMC runs, from draws and their gradients.
 *
 * <p>A normal law's gradient has the inverse of its covariance. So the geometric mean of the draws'
 * covariance and the gradients' inverse one is exact for it, even from draws that have not spread
 * out. Of several charts, the best has the least Σ sd(yⱼ) sd(∂ⱼ log π), which is d only for
 * independent normal coordinates.
 */
final class Metric {
  private static final int MOST_DENSE = 200;
  private static final int DRAWS_PER_COORDINATE = 4;

  private Metric() {}

  private record Candidate(Chart chart, double loss) {}

  /** The best of the bases with its coordinates rescaled, and also turned if the draws suffice. */
  static Chart fit(List<Chart> bases, double[][] points, double[][] gradients) {
    return bases.stream()
        .map(base -> rescaled(base, points, gradients))
        .min(Comparator.comparingDouble(Candidate::loss))
        .orElseThrow()
        .chart();
  }

  private static Candidate rescaled(Chart base, double[][] points, double[][] gradients) {
    double[] spreads = sds(base.inward(points));
    double[] slopes = sds(base.pull(gradients));
    double[] factors = Vectors.of(spreads.length, j -> Math.sqrt(spreads[j] / slopes[j]));
    return new Candidate(
        base.stretched(
            Vectors.of(
                factors.length,
                j -> factors[j] > 0 && Double.isFinite(factors[j]) ? factors[j] : 1)),
        Vectors.dot(spreads, slopes));
  }

  /** The chart turned to undo the correlations, if it is small enough and the draws suffice. */
  static Chart turned(Chart chart, double[][] points, double[][] gradients, LinearAlgebra algebra) {
    int d = points[0].length;
    if (d == 1 || d > MOST_DENSE || points.length < DRAWS_PER_COORDINATE * d) {
      return chart;
    }
    Spectrum slopes = algebra.spectrum(covariance(chart.pull(gradients)));
    Matrix root = slopes.map(Math::sqrt);
    Matrix inverseRoot = slopes.map(value -> 1 / Math.sqrt(value));
    Matrix inner = root.times(covariance(chart.inward(points))).times(root);
    if (!Double.isFinite(inner.frobeniusNorm() + inverseRoot.frobeniusNorm())) {
      return chart;
    }
    Spectrum middle = algebra.spectrum(inner.symmetrised());
    return middle.values()[0] > 0
        ? chart.then(
            new Chart.Dense(
                inverseRoot.times(middle.map(value -> Math.pow(value, 0.25))),
                middle.map(value -> Math.pow(value, -0.25)).times(root)))
        : chart;
  }

  /**
   * The sd along the widest direction. Half the chains find the direction and the rest measure it,
   * since with many coordinates some direction always looks wide by chance.
   *
   * @param points each step's copies in turn, of which there is an even number
   */
  static double widestSd(double[][] points) {
    double[][] centred = centred(points);
    double[] sds = sds(points);
    double[] direction = sds;
    for (int iteration = 0; iteration < 20; iteration++) {
      double[] image = new double[sds.length];
      for (int s = 0; s < centred.length; s += 2) {
        Vectors.addScaled(image, Vectors.dot(centred[s], direction), centred[s]);
      }
      direction = Vectors.scaled(1 / Math.max(Double.MIN_NORMAL, Vectors.norm(image)), image);
    }
    double[] found = direction;
    double along =
        Vectors.norm(Vectors.of(centred.length / 2, s -> Vectors.dot(centred[2 * s + 1], found)));
    return Math.max(Vectors.max(sds), along / Math.sqrt(centred.length / 2.0));
  }

  private static Matrix covariance(double[][] vectors) {
    Matrix centred = Matrix.copyOf(centred(vectors));
    return centred
        .transpose()
        .times(centred)
        .times(1.0 / vectors.length)
        .plus(Matrix.identity(centred.columns()).times(1e-5));
  }

  private static double[] sds(double[][] vectors) {
    double[] mean = Vectors.mean(vectors);
    double[] squares = new double[mean.length];
    for (double[] vector : vectors) {
      for (int j = 0; j < mean.length; j++) {
        squares[j] += (vector[j] - mean[j]) * (vector[j] - mean[j]);
      }
    }
    return Vectors.of(mean.length, j -> Math.sqrt(squares[j] / vectors.length));
  }

  private static double[][] centred(double[][] vectors) {
    double[] mean = Vectors.mean(vectors);
    return Arrays.stream(vectors)
        .map(vector -> Vectors.minus(vector, mean))
        .toArray(double[][]::new);
  }
}
