package io.driftbound.glm.internal;

import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Images;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.plugin.internal.Lazy;
import java.util.function.Supplier;

/**
 * The map z ↦ z + φ(z), with φ(z) = m + (Q(z) − m)/3, which takes N(0, I) to a posterior up to
 * terms of second order in T. The image of N(0, I) is the skew approximation.
 */
public final class SkewMap {
  private final SkewTensor tensor;
  private final double[] mean;
  private final Supplier<Matrix> gram;

  /** The map of a symmetric tensor. */
  public SkewMap(SkewTensor tensor) {
    this.tensor = tensor;
    this.mean = tensor.slices().stream().mapToDouble(slice -> slice.trace() / 2).toArray();
    this.gram = Lazy.of(tensor::gram);
  }

  /** T. */
  public SkewTensor tensor() {
    return tensor;
  }

  /** A copy of m, which is the mean of Q, of φ and of the skew approximation. */
  public double[] mean() {
    return mean.clone();
  }

  /** The covariance of Lφ(G) for a standard normal G. It is uncorrelated with G itself. */
  public Matrix covariance(Matrix axes) {
    return gram(axes).times(1.0 / 18);
  }

  /**
   * (LT)(LT)ᵀ, with T as a d × d² matrix. Its greatest eigenvalue is σ(LT)², and its trace the sum
   * of LT's squared entries.
   */
  public Matrix gram(Matrix axes) {
    return axes.times(gram.get()).times(axes.transpose()).symmetrised();
  }

  /** The symmetric A with v·φ(z) = zᵀAz + 2 v·m/3. */
  public Matrix form(double[] v) {
    return tensor.along(v).times(1.0 / 6);
  }

  /** φ at many points, which are held with an array for each coordinate. */
  public double[][] displacements(double[][] coordinates) {
    double[][] moves = tensor.quadratics(coordinates);
    for (int j = 0; j < moves.length; j++) {
      for (int s = 0; s < moves[j].length; s++) {
        moves[j][s] = (moves[j][s] + 2 * mean[j]) / 3;
      }
    }
    return moves;
  }

  /** The images of points that are each an array. */
  public double[][] apply(double[][] points) {
    double[][] coordinates = Images.transposed(points);
    Vectors.add(coordinates, displacements(coordinates));
    return Images.transposed(coordinates);
  }
}
