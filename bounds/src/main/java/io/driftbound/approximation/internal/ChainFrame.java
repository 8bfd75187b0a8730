package io.driftbound.approximation.internal;

import io.driftbound.chain.Drift;
import io.driftbound.chain.Stability;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.Spectrum;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Inverse;
import io.driftbound.linalg.internal.Vectors;
import java.util.Arrays;

/**
 * The coordinates y in which a chain runs, with the mode at 0 and a diagonal Hessian there.
 *
 * <p>A Langevin chain's law turns with its coordinates. So one on the coefficients as written is
 * run along the Hessian's eigenvectors, where the Taylor drift acts on each coordinate alone.
 *
 * @param curvatures the diagonal λ of minus the Hessian
 * @param rotation the orthogonal V for which the whitened coordinates are z = V diag(√λ) y
 */
public record ChainFrame(double[] curvatures, Matrix rotation) {
  /** A curvature this far under the greatest is lost in its rounding. */
  private static final double RESOLUTION = 1e-16;

  /** The whitened coordinates themselves, or else the coefficients as written. */
  public static ChainFrame of(boolean preconditioned, AffineMap toOriginal, LinearAlgebra algebra) {
    int d = toOriginal.origin().length;
    if (preconditioned) {
      return new ChainFrame(Vectors.of(d, j -> 1), Matrix.identity(d));
    }
    Matrix inverse = Inverse.of(toOriginal.axes());
    Spectrum spectrum = algebra.spectrum(inverse.times(inverse.transpose()));
    double least = RESOLUTION * Vectors.max(spectrum.values());
    return new ChainFrame(
        Vectors.of(d, j -> Math.max(least, spectrum.values()[j])), spectrum.vectors());
  }

  /** The map from y to z. */
  public AffineMap toWhitened() {
    int d = curvatures.length;
    return new AffineMap(
        new double[d], Matrix.of(d, d, (i, j) -> rotation.get(i, j) * Math.sqrt(curvatures[j])));
  }

  /** The y of a z. */
  double[] fromWhitened(double[] z) {
    double[] turned = rotation.transposeTimes(z);
    return Vectors.of(z.length, j -> turned[j] / Math.sqrt(curvatures[j]));
  }

  double greatestCurvature() {
    return Vectors.max(curvatures);
  }

  /** A drift on z as one on y. */
  Drift view(Drift whitened) {
    Matrix axes = toWhitened().axes();
    if (axes.equals(Matrix.identity(curvatures.length))) {
      return whitened;
    }
    return (positions, random) ->
        Arrays.stream(whitened.at(images(axes, positions), random))
            .map(axes::transposeTimes)
            .toArray(double[][]::new);
  }

  /** The image of each point under a matrix. */
  static double[][] images(Matrix axes, double[][] points) {
    return Arrays.stream(points).map(axes::times).toArray(double[][]::new);
  }

  Stability stability(double stableStep) {
    int d = curvatures.length;
    return new Stability(
        new double[d], Vectors.of(d, j -> 1 / Math.sqrt(curvatures[j])), stableStep);
  }
}
