package io.driftbound.proof.internal;

import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;

/** Extreme eigenvalues of positive semi-definite matrices, moved outwards past rounding error. */
record SafeSpectrum(LinearAlgebra algebra) {
  private static final double ROUNDING = 1e-13;

  /** At most the least eigenvalue, and at least 0. */
  double least(Matrix matrix) {
    double size = matrix.trace();
    return Double.isFinite(size)
        ? Math.max(0, algebra.leastEigenvalue(matrix) - ROUNDING * size)
        : 0;
  }

  /** At least the greatest eigenvalue, and infinite if the matrix has overflowed. */
  double greatest(Matrix matrix) {
    double size = matrix.trace();
    return Double.isFinite(size)
        ? algebra.greatestEigenvalue(matrix) + ROUNDING * size
        : Double.POSITIVE_INFINITY;
  }
}
