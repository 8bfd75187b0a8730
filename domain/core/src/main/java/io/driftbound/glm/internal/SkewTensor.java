package io.driftbound.glm.internal;

import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Images;
import java.util.List;

/**
 * The symmetric tensor T = Σ φᵢ‴ aᵢ⊗aᵢ⊗aᵢ.
 *
 * @param slices for each j, the matrix Tⱼ of entries (j, ·, ·)
 */
public record SkewTensor(List<Matrix> slices) {
  /** The points taken together, so that their coordinates stay in cache. */
  private static final int TILE = 256;

  /**
   * Q(z) = ½ T[z, z], the leading term of the Taylor drift's error, at many points. Points and
   * results are held with an array for each coordinate.
   */
  public double[][] quadratics(double[][] coordinates) {
    int d = slices.size();
    int count = coordinates[0].length;
    double[][] q = new double[d][count];
    double[] product = new double[count];
    for (int from = 0; from < count; from += TILE) {
      int to = Math.min(count, from + TILE);
      for (int k = 0; k < d; k++) {
        for (int l = 0; l <= k; l++) {
          multiply(coordinates[k], coordinates[l], product, from, to);
          for (int j = 0; j < d; j++) {
            Images.addScaled(q[j], slices.get(k).get(l, j) * (k == l ? 0.5 : 1), product, from, to);
          }
        }
      }
    }
    return q;
  }

  private static void multiply(double[] a, double[] b, double[] product, int from, int to) {
    for (int s = from; s < to; s++) {
      product[s] = a[s] * b[s];
    }
  }

  /** The matrix T[v, ·, ·]. */
  public Matrix along(double[] v) {
    return Matrix.copyOf(
        slices.stream().map(slice -> slice.transposeTimes(v)).toArray(double[][]::new));
  }

  /** T Tᵀ, with T as a d × d² matrix. */
  public Matrix gram() {
    return slices.stream().map(slice -> slice.times(slice)).reduce(Matrix::plus).orElseThrow();
  }
}
