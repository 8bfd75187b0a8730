package io.driftbound.linalg;

import io.driftbound.linalg.internal.Vectors;
import java.util.Optional;

/**
 * The port for factorisations of symmetric d × d matrices. An adapter tolerates asymmetry of the
 * size of rounding error, and is indifferent to the matrix's overall scale.
 */
public interface LinearAlgebra {

  /** The lower triangular L with L Lᵀ equal to the matrix, if that is positive definite. */
  Optional<Matrix> cholesky(Matrix symmetric);

  /** The eigenvalues and eigenvectors. */
  Spectrum spectrum(Matrix symmetric);

  /** The eigenvalues, ascending. */
  default double[] eigenvalues(Matrix symmetric) {
    return spectrum(symmetric).values();
  }

  /** The least eigenvalue. */
  default double leastEigenvalue(Matrix symmetric) {
    return eigenvalues(symmetric)[0];
  }

  /** The greatest eigenvalue. */
  default double greatestEigenvalue(Matrix symmetric) {
    return eigenvalues(symmetric)[symmetric.rows() - 1];
  }

  /** The most that a matrix of any shape stretches a vector. */
  default double operatorNorm(Matrix matrix) {
    return Math.sqrt(Math.max(0, greatestEigenvalue(matrix.times(matrix.transpose()))));
  }

  /** The upper triangular U with Uᵀ H U = I, so that U Uᵀ = H⁻¹, if H is positive definite. */
  default Optional<Matrix> whitening(Matrix precision) {
    return cholesky(precision).map(LinearAlgebra::inverseTranspose);
  }

  private static Matrix inverseTranspose(Matrix lower) {
    int size = lower.rows();
    double[][] solutions = new double[size][size];
    for (int i = 0; i < size; i++) {
      double[] row = lower.row(i);
      for (int j = 0; j <= i; j++) {
        solutions[j][i] = ((i == j ? 1 : 0) - Vectors.dot(row, j, solutions[j], j, i - j)) / row[i];
      }
    }
    return Matrix.copyOf(solutions);
  }
}
