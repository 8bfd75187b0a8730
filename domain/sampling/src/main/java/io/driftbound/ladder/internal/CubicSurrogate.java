package io.driftbound.ladder.internal;

import io.driftbound.glm.internal.SkewTensor;
import io.driftbound.linalg.internal.Images;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.target.Target;

/**
 * The posterior to third order, log π ≈ −‖z‖²/2 + T[z, z, z]/6, whose drift error is Q. It costs
 * nothing per row. The cubic term is capped, which keeps the density proper.
 */
record CubicSurrogate(SkewTensor skew) implements Target {
  private static final double CAP = 2;

  @Override
  public int dimension() {
    return skew.slices().size();
  }

  @Override
  public Evaluation evaluate(double[][] points) {
    double[] values = new double[points.length];
    double[][] gradients = Images.transposed(skew.quadratics(Images.transposed(points)));
    for (int s = 0; s < points.length; s++) {
      double[] z = points[s];
      double[] q = gradients[s];
      values[s] = Math.min(CAP, Vectors.dot(q, z) / 3) - Vectors.dot(z, z) / 2;
      gradients[s] = Vectors.minus(q, z);
    }
    return new Evaluation(values, gradients);
  }
}
