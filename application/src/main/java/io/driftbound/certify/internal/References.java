package io.driftbound.certify.internal;

import io.driftbound.approximation.internal.Reference;
import io.driftbound.approximation.internal.View;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.posterior.internal.LaplaceError;
import io.driftbound.posterior.internal.Posterior;

/** Turns a Laplace approximation's assessment into what other approximations are measured from. */
public final class References {
  private References() {}

  /** The posterior, as far as the assessment knows it. */
  public static Reference of(Posterior posterior, LaplaceError error, LinearAlgebra algebra) {
    return new Reference(
        posterior.whitened(), posterior.toOriginal(), whitened(error), error.draws(), algebra);
  }

  static View whitened(LaplaceError error) {
    return new View(Matrix.identity(error.coefficients().size()), error.whitened());
  }
}
