package io.driftbound.approximation.internal;

import io.driftbound.estimate.internal.Draw;
import io.driftbound.estimate.internal.WeightedSample;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import java.util.Optional;

/** Smooth densities of one whitened coordinate, for plots. They are no part of any bound. */
public final class Densities {
  private static final int DEGREE = 3;

  private Densities() {}

  /** A normal density on a grid. */
  public static double[] normal(double[] grid, double mean, double sd) {
    return Vectors.of(
        grid.length,
        i -> Math.exp(-Math.pow((grid[i] - mean) / sd, 2) / 2) / (sd * Math.sqrt(2 * Math.PI)));
  }

  /**
   * A kernel estimate on a grid, from values drawn in so that smoothing leaves their sd as it is.
   */
  public static double[] smoothed(double[] grid, double[] values, double mean, double sd) {
    double share = Math.pow(values.length, -0.2);
    double[] density = new double[grid.length];
    int stride = values.length / 4000 + 1;
    int count = (values.length + stride - 1) / stride;
    for (int s = 0; s < values.length; s += stride) {
      Vectors.addScaled(
          density,
          1.0 / count,
          normal(grid, mean + (values[s] - mean) * Math.sqrt(1 - share * share), share * sd));
    }
    return density;
  }

  /**
   * The posterior's marginal along a unit vector u, on an even grid that covers it. Its log has
   * slope −t + E[u·r | u·z = t]. Fitting a cubic to the small second term leaves far less noise
   * than smoothing the draws would.
   */
  public static Optional<double[]> posterior(
      double[] grid, WeightedSample sample, double[] direction, LinearAlgebra algebra) {
    double[] weights = sample.weights();
    double[] moments = new double[2 * DEGREE + 1];
    double[] products = new double[DEGREE + 1];
    for (int s = 0; s < weights.length; s++) {
      Draw draw = sample.draws().get(s);
      double[] powers = powers(Vectors.dot(direction, draw.z()), moments.length);
      Vectors.addScaled(moments, weights[s], powers);
      Vectors.addScaled(products, weights[s] * Vectors.dot(direction, draw.driftError()), powers);
    }
    return algebra
        .whitening(Matrix.of(DEGREE + 1, DEGREE + 1, (i, j) -> moments[i + j]))
        .map(root -> root.times(root.transposeTimes(products)))
        .map(
            cubic ->
                integrate(
                    grid,
                    Vectors.of(
                        grid.length,
                        i -> Vectors.dot(cubic, powers(grid[i], cubic.length)) - grid[i]),
                    moments[1]));
  }

  private static double[] powers(double t, int count) {
    double[] powers = new double[count];
    powers[0] = 1;
    for (int k = 1; k < count; k++) {
      powers[k] = powers[k - 1] * t;
    }
    return powers;
  }

  /** The marginal is log-concave, so a slope that turns back away from the centre is held. */
  private static double[] integrate(double[] grid, double[] slopes, double centre) {
    for (int i = 1; i < grid.length; i++) {
      slopes[i] = grid[i] > centre ? Math.min(slopes[i], slopes[i - 1]) : slopes[i];
    }
    for (int i = grid.length - 2; i >= 0; i--) {
      slopes[i] = grid[i] < centre ? Math.max(slopes[i], slopes[i + 1]) : slopes[i];
    }
    double spacing = grid[1] - grid[0];
    double[] logs = new double[grid.length];
    for (int i = 1; i < grid.length; i++) {
      logs[i] = logs[i - 1] + spacing * (slopes[i - 1] + slopes[i]) / 2;
    }
    double top = Vectors.max(logs);
    double[] density = Vectors.of(grid.length, i -> Math.exp(logs[i] - top));
    return Vectors.scaled(1 / (spacing * Vectors.sum(density)), density);
  }
}
