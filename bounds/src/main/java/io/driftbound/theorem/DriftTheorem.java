package io.driftbound.theorem;

import io.driftbound.certificate.UpperBound;
import io.driftbound.contraction.Contraction;
import io.driftbound.diffusion.DriftError;

/**
 * Theorems 1 to 3 of Huggins and Zou, which are one statement:
 *
 * <pre>W1(π, π̃) ≤ F · π̃(ε).</pre>
 *
 * <p>The diffusion with drift b and law π contracts with Stein factor F. The one with drift b̃ has
 * the same noise and region, and a stationary law π̃ with a finite mean. Theorem 1 takes a
 * geometric contraction and a uniform error, Theorem 2 a pointwise or stochastic error, and Theorem
 * 3 a polynomial contraction. Shifted Gaussians attain the bound.
 */
public record DriftTheorem(Contraction contraction, DriftError error) {
  /** The bound on W1(π, π̃). */
  public UpperBound w1() {
    return contraction.steinFactor().times(error.mean());
  }
}
