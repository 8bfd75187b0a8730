package io.driftbound.standard.linalg.internal;

import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.Spectrum;
import io.driftbound.linalg.internal.Vectors;
import java.util.Arrays;
import java.util.Optional;

/**
 * Hands a library only matrices that are exactly symmetric and of about unit size, since libraries
 * have absolute thresholds and change algorithm on the slightest asymmetry.
 */
abstract class ScaledAlgebra implements LinearAlgebra {

  /** Factorises a matrix with a unit diagonal. */
  abstract Optional<Matrix> factorise(double[][] correlation);

  /** Decomposes a matrix of unit norm, with its eigenvalues in any order. */
  abstract Spectrum decompose(double[][] unit);

  /** The eigenvalues alone of a matrix of unit norm, in any order. */
  abstract double[] valuesOf(double[][] unit);

  @Override
  public final Optional<Matrix> cholesky(Matrix symmetric) {
    int size = symmetric.rows();
    double[] scales = Vectors.of(size, i -> Math.sqrt(symmetric.get(i, i)));
    Matrix correlation =
        Matrix.of(size, size, (i, j) -> symmetric.get(i, j) / scales[i] / scales[j]).symmetrised();
    if (!Double.isFinite(correlation.frobeniusNorm())) {
      return Optional.empty();
    }
    return factorise(correlation.toArray())
        .map(lower -> Matrix.of(size, size, (i, j) -> scales[i] * lower.get(i, j)));
  }

  @Override
  public final Spectrum spectrum(Matrix symmetric) {
    double scale = scale(symmetric);
    if (scale == 0) {
      return new Spectrum(new double[symmetric.rows()], Matrix.identity(symmetric.rows()));
    }
    Spectrum unit = decompose(unit(symmetric, scale));
    return Spectrum.sorted(Vectors.scaled(scale, unit.values()), unit.vectors());
  }

  @Override
  public final double[] eigenvalues(Matrix symmetric) {
    double scale = scale(symmetric);
    double[] values =
        scale == 0
            ? new double[symmetric.rows()]
            : Vectors.scaled(scale, valuesOf(unit(symmetric, scale)));
    Arrays.sort(values);
    return values;
  }

  /** Entries far under rounding error are dropped, since their squares would underflow. */
  private static double[][] unit(Matrix matrix, double scale) {
    return Matrix.of(
            matrix.rows(),
            matrix.rows(),
            (i, j) -> {
              double entry = (matrix.get(i, j) / scale + matrix.get(j, i) / scale) / 2;
              return Math.abs(entry) < 1e-30 ? 0 : entry;
            })
        .toArray();
  }

  private static double scale(Matrix matrix) {
    double scale = 0;
    for (int i = 0; i < matrix.rows(); i++) {
      for (int j = 0; j < matrix.columns(); j++) {
        scale = Math.max(scale, Math.abs(matrix.get(i, j)));
      }
    }
    if (!Double.isFinite(scale)) {
      throw new IllegalArgumentException(
          "a matrix with an entry that is not finite has no spectrum");
    }
    return scale;
  }
}
