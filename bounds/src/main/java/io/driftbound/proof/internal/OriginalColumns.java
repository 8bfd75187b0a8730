package io.driftbound.proof.internal;

import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import java.util.Optional;

/** Recovers the columns that a user wrote from whitened rows, for which x = U⁻ᵀa. */
final class OriginalColumns {
  private OriginalColumns() {}

  /**
   * U⁻ᵀ, whose row j combines the whitened columns into column j, unless U is singular to rounding.
   */
  static Optional<Matrix> recovery(Matrix toOriginal, LinearAlgebra algebra) {
    return algebra
        .whitening(toOriginal.times(toOriginal.transpose()))
        .map(axes -> axes.times(axes.transpose().times(toOriginal)));
  }
}
