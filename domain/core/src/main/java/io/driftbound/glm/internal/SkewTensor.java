package io.driftbound.glm.internal;

import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import java.util.List;

/**
 * The symmetric tensor T = Σ φᵢ‴ aᵢ⊗aᵢ⊗aᵢ.
 *
 * @param slices for each j, the matrix Tⱼ of entries (j, ·, ·)
 */
public record SkewTensor(List<Matrix> slices) {

  /** Q(z) = ½ T[z, z], the leading term of the Taylor drift's error. */
  public double[] quadratic(double[] z) {
    int d = z.length;
    double[] q = new double[d];
    for (int j = 0; j < d; j++) {
      q[j] = Vectors.dot(z, slices.get(j).transposeTimes(z)) / 2;
    }
    return q;
  }
}
