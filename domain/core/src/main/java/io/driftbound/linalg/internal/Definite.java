package io.driftbound.linalg.internal;

import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.Spectrum;

/** The check on a covariance or mass matrix that a user supplies. */
public final class Definite {
  private static final double ROUNDING = 1e-12;

  private Definite() {}

  /** The spectrum of a matrix, if that is of this size, symmetric and positive definite. */
  public static Spectrum spectrum(String name, Matrix matrix, int size, LinearAlgebra algebra) {
    if (matrix.rows() != size || matrix.columns() != size) {
      throw new InputException(name + " must have " + size + " rows of " + size + " numbers.");
    }
    if (!(matrix.minus(matrix.transpose()).frobeniusNorm() <= ROUNDING * matrix.frobeniusNorm())) {
      throw new InputException(name + " must be a symmetric matrix of finite numbers.");
    }
    Spectrum spectrum = algebra.spectrum(matrix.symmetrised());
    if (!(spectrum.values()[0] > ROUNDING * spectrum.values()[size - 1])) {
      throw new InputException(
          name
              + " must be positive definite and not nearly singular, but its least eigenvalue is "
              + Words.rounded(spectrum.values()[0], 3)
              + ".");
    }
    return spectrum;
  }
}
