package io.driftbound.contraction;

import io.driftbound.certificate.UpperBound;
import io.driftbound.failure.internal.Require;

/**
 * The best Stein factor of a one-dimensional diffusion: the supremum of its Stein kernel τ(x) =
 * π(x)⁻¹ ∫ₓ^∞ (y − mean) π(y) dy, over its diffusivity. No true assumption gives less.
 */
public record OneDimensional(UpperBound steinFactor) implements Contraction {
  @Override
  public OneDimensional rescaled(double speed) {
    return new OneDimensional(steinFactor.times(1 / Require.positive("speed", speed)));
  }
}
