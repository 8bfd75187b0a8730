package io.driftbound.maps.internal;

import io.driftbound.linalg.internal.Transformation;
import io.driftbound.linalg.internal.Vectors;
import java.util.Arrays;

/**
 * x = centre + z + Σ (sₖ − 1) uₖ (uₖ·z), which stretches a few orthonormal directions uₖ.
 *
 * @param sds the sₖ
 */
record LowRankMap(double[] centre, double[][] directions, double[] sds) implements Transformation {
  @Override
  public Image at(double[][] points) {
    double[][] images = stretched(points, false);
    for (double[] image : images) {
      Vectors.add(image, centre);
    }
    return new Image(
        images,
        new double[points.length],
        gradients -> stretched(gradients, false),
        gradients -> stretched(gradients, true));
  }

  @Override
  public double[][] inward(double[][] points) {
    return stretched(
        Arrays.stream(points).map(x -> Vectors.minus(x, centre)).toArray(double[][]::new), true);
  }

  /** The linear part, which is symmetric, or its inverse. */
  double[][] stretched(double[][] vectors, boolean inverse) {
    double[][] images = new double[vectors.length][];
    for (int s = 0; s < vectors.length; s++) {
      images[s] = vectors[s].clone();
      for (int k = 0; k < sds.length; k++) {
        Vectors.addScaled(
            images[s],
            ((inverse ? 1 / sds[k] : sds[k]) - 1) * Vectors.dot(directions[k], vectors[s]),
            directions[k]);
      }
    }
    return images;
  }
}
