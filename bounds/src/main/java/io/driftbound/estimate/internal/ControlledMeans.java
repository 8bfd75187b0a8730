package io.driftbound.estimate.internal;

import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Images;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.internal.Estimate;
import io.driftbound.sampler.internal.PosteriorDraws;
import io.driftbound.weights.internal.Scores;
import io.driftbound.weights.internal.WeightedSample;
import io.driftbound.weights.internal.Weights;
import java.util.ArrayList;
import java.util.List;

/**
 * Posterior means with the two identities as control variates, in the coordinates of the sampler's
 * map. The gradient's entries have mean 0, and so has each entry of (z − c) ∇log πᵀ + I. What a
 * quantity shares with them, by least squares, is taken from it. For a nearly normal posterior that
 * is nearly all of a linear or quadratic one.
 */
public final class ControlledMeans {
  private static final int MOST_CONTROLS = 150;

  /** Fewer draws than this for each control would fit noise. */
  private static final int DRAWS_PER_CONTROL = 25;

  /** The gradient's own entries take away so much that they are worth more noise and work. */
  private static final int DRAWS_PER_GRADIENT = 8;

  private static final int MOST_GRADIENTS = 250;

  private final WeightedSample sample;
  private final double[] weights;

  /** Uncorrelated controls with sd 1 and true mean 0, with an array for each. */
  private final double[][] controls;

  private final double inflation;

  /**
   * Uses as many controls as the draws support, and none unless they are known to obey the
   * identities.
   */
  public ControlledMeans(PosteriorDraws draws, boolean obeys, LinearAlgebra algebra) {
    this.sample = draws.sample();
    this.weights = sample.weights();
    double size = draws.diagnostics().effectiveSize();
    this.controls =
        whitened(
            obeys && sample.hasGradients() ? terms(sample, weights, size) : new double[0][],
            algebra);
    this.inflation = 1 / (1 - Math.min(0.5, 2 * controls.length / Math.max(1, size)));
  }

  private static double[][] terms(WeightedSample sample, double[] weights, double size) {
    int d = sample.points()[0].length;
    if (d > Math.min(MOST_GRADIENTS, size / DRAWS_PER_GRADIENT)) {
      return new double[0][];
    }
    double room = Math.min(MOST_CONTROLS, size / DRAWS_PER_CONTROL);
    Scores scores = sample.standard();
    double[][] slopes = Images.transposed(scores.gradients());
    double[][] places = Images.transposed(scores.points());
    List<double[]> terms = new ArrayList<>(List.of(slopes));
    boolean full = d + d * (d + 1) / 2 <= room;
    for (int j = 0; 2 * d <= room && j < d; j++) {
      for (int k = full ? 0 : j; k <= j; k++) {
        terms.add(product(places, slopes, weights, j, k));
      }
    }
    return terms.toArray(double[][]::new);
  }

  private static double[] product(
      double[][] places, double[][] slopes, double[] weights, int j, int k) {
    double first = Vectors.dot(weights, places[j]);
    double second = Vectors.dot(weights, places[k]);
    double[] terms = new double[weights.length];
    for (int s = 0; s < terms.length; s++) {
      terms[s] =
          (places[j][s] - first) * slopes[k][s]
              + (places[k][s] - second) * slopes[j][s]
              + (j == k ? 2 : 0);
    }
    return terms;
  }

  private double[][] whitened(double[][] terms, LinearAlgebra algebra) {
    if (terms.length == 0) {
      return terms;
    }
    double[][] byDraw = Images.transposed(terms);
    Matrix covariance = Weights.covariance(byDraw, byDraw, weights);
    Matrix regular =
        Matrix.of(
            terms.length, terms.length, (i, j) -> covariance.get(i, j) * (i == j ? 1 + 1e-9 : 1));
    return algebra
        .whitening(regular)
        .map(axes -> Images.of(axes.transpose(), terms))
        .orElse(new double[0][]);
  }

  private Estimate mean(double[] values) {
    Estimate plain = sample.mean(values);
    double[] centred = new double[values.length];
    for (int s = 0; s < values.length; s++) {
      centred[s] = weights[s] * (values[s] - plain.value());
    }
    double[] rest = values.clone();
    for (double[] control : controls) {
      Vectors.addScaled(rest, -Vectors.dot(centred, control), control);
    }
    Estimate controlled = sample.mean(rest);
    double error = inflation * controlled.error();
    return error < plain.error()
        ? new Estimate(
            controlled.value(), error, controlled.skewness(), controlled.degreesOfFreedom())
        : plain;
  }

  /** The moments of a quantity with one value for each draw. */
  public ExactMoments of(double[] values) {
    Estimate mean = mean(values);
    double[] squares = new double[values.length];
    for (int s = 0; s < values.length; s++) {
      squares[s] = (values[s] - mean.value()) * (values[s] - mean.value());
    }
    Estimate controlled = mean(squares);
    return ExactMoments.of(mean, controlled.value() > 0 ? controlled : sample.mean(squares));
  }
}
