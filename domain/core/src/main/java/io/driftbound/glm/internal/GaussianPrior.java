package io.driftbound.glm.internal;

import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Vectors;

/** The log prior −½‖root · x − centre‖². A flat prior has a root of zeros. */
public record GaussianPrior(Matrix root, double[] centre) {

  /** No prior. */
  public static GaussianPrior flat(int dimension) {
    return new GaussianPrior(Matrix.of(dimension, dimension, (i, j) -> 0), new double[dimension]);
  }

  /** N(0, sd²) on each coordinate. */
  public static GaussianPrior isotropic(int dimension, double sd) {
    return new GaussianPrior(Matrix.identity(dimension).times(1 / sd), new double[dimension]);
  }

  /** Whether this is no prior at all. */
  public boolean isFlat() {
    return root.frobeniusNorm() == 0;
  }

  /** Minus the Hessian. */
  public Matrix precision() {
    return root.transpose().times(root);
  }

  /** The log prior less its value at the origin. */
  public double logDensity(double[] x) {
    double[] image = root.times(x);
    return Vectors.dot(image, centre) - Vectors.dot(image, image) / 2;
  }

  /** The gradient of the log prior. */
  public double[] gradient(double[] x) {
    return root.transposeTimes(Vectors.minus(centre, root.times(x)));
  }

  /** The same prior as a function of z, where x = map(z). */
  public GaussianPrior through(AffineMap map) {
    return new GaussianPrior(
        root.times(map.axes()), Vectors.minus(centre, root.times(map.origin())));
  }
}
