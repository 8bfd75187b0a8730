package io.driftbound.theorem;

import io.driftbound.certificate.UpperBound;
import io.driftbound.contraction.Contraction;
import io.driftbound.contraction.PolynomialDecay;
import io.driftbound.diffusion.DriftError;

/**
 * The zig-zag theorem: W1(π, π̃) ≤ G · ε, for the laws of position.
 *
 * @param flipFactor G, which bounds the change in a Stein solution when one velocity flips
 * @param rateError ε, which bounds the mean under π̃ of ‖λ − λ̃‖ in ℓ¹
 */
public record ZigZagTheorem(UpperBound flipFactor, UpperBound rateError) {
  /**
   * The paper's form, G = C/((α − 1) β^(α − 1)). It assumes that copies which differ by one flip
   * are within C (t + β)^−α in W1. They start at one x, so C has no floor.
   */
  public static ZigZagTheorem declared(PolynomialDecay decay, double epsilon) {
    return new ZigZagTheorem(
        UpperBound.assumed(decay.integral()), DriftError.Uniform.declared(epsilon).mean());
  }

  /**
   * G = 2F, when both sets of rates come from densities and F is a Stein factor of the Langevin
   * diffusion. The gradient error is at most the sum of the rate errors at θ and at −θ.
   */
  public static ZigZagTheorem ofDensities(Contraction langevin, UpperBound rateError) {
    return new ZigZagTheorem(langevin.steinFactor().times(2), rateError);
  }

  /** The bound on W1(π, π̃). */
  public UpperBound w1() {
    return flipFactor.times(rateError);
  }
}
