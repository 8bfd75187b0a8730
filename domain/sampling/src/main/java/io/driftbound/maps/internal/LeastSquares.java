package io.driftbound.maps.internal;

import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Images;
import io.driftbound.linalg.internal.Vectors;
import java.util.Optional;

/** The normal equations of residuals that are linear in a step. */
public final class LeastSquares {
  private final double[][] products;
  private final double[] pull;

  /** Those of no residuals, for a step of this length. */
  public LeastSquares(int size) {
    this.products = new double[size][size];
    this.pull = new double[size];
  }

  /** Takes in one residual, whose derivatives are a row's first entries. */
  public void add(double[] row, double residual, double weight) {
    for (int i = 0; i < pull.length; i++) {
      Images.addScaled(products[i], weight * row[i], row, 0, i + 1);
      pull[i] -= weight * row[i] * residual;
    }
  }

  /**
   * The step that minimises their squares plus Σ ridgeᵢ (fromᵢ + stepᵢ)², or none if they fix none.
   *
   * @param damping the share by which each diagonal entry is raised, which shortens the step
   */
  public double[] step(double[] from, double[] ridge, double damping, LinearAlgebra algebra) {
    int size = pull.length;
    Matrix curvature =
        Matrix.of(
            size,
            size,
            (i, j) ->
                i == j
                    ? (products[i][i] + ridge[i]) * (1 + damping) + 1e-12
                    : products[Math.max(i, j)][Math.min(i, j)]);
    double[] right = Vectors.of(size, i -> pull[i] - ridge[i] * from[i]);
    return Optional.of(curvature)
        .filter(matrix -> Double.isFinite(matrix.trace() + Vectors.norm(right)))
        .flatMap(algebra::whitening)
        .map(axes -> axes.times(axes.transposeTimes(right)))
        .orElse(new double[size]);
  }
}
