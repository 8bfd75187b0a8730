package io.driftbound.theorem;

import io.driftbound.certificate.UpperBound;
import io.driftbound.contraction.Geometric;
import io.driftbound.contraction.StronglyConcave;
import io.driftbound.diffusion.DriftError;
import io.driftbound.failure.internal.Require;

/**
 * The theorem for randomised HMC with a perturbed force: W1(π, π̃) ≤ G · ε, for the laws of
 * position. The error need not be a gradient. When it is, {@link DriftTheorem} applies too.
 *
 * @param momentumFactor G, which bounds a Stein solution's Lipschitz constant in the momentum
 */
public record HmcTheorem(UpperBound momentumFactor, DriftError error) {
  /**
   * The paper's form, G = C/log(1/ρ). It assumes that copies whose momenta differ by r have
   * positions within C r ρᵗ in W1. They start at one x, so C has no floor.
   */
  public static HmcTheorem declared(double constant, double rho, DriftError error) {
    UpperBound time = Geometric.declared(1, rho).steinFactor();
    return new HmcTheorem(time.times(Require.positive("C", constant)), error);
  }

  /** On N(μ, s²I) with mass m and refresh rate λ: G = s² cosh z/(sinh z − 2z/π), z = πλs√m/2. */
  public static HmcTheorem ofGaussian(double sd, double mass, double refresh, DriftError error) {
    double z =
        Math.PI
            / 2
            * Require.positive("refresh", refresh)
            * Require.positive("sd", sd)
            * Math.sqrt(Require.positive("mass", mass));
    return new HmcTheorem(
        UpperBound.proved(sd * sd / (Math.tanh(z) - 2 * z / (Math.PI * Math.cosh(z)))), error);
  }

  /** For k ≤ −∇²log π ≤ L, at the {@link #tunedRefresh} and no other: G = 4/(√3 k). */
  public static HmcTheorem ofConcave(StronglyConcave concavity, DriftError error) {
    return new HmcTheorem(concavity.steinFactor().times(4 / Math.sqrt(3)), error);
  }

  /** The refresh rate (2√(k + L) − k/√(k + L))/√m, for curvature between k and L and mass m. */
  public static double tunedRefresh(double least, double greatest, double mass) {
    Require.that(greatest >= Require.positive("k", least), "L", "at least k", greatest);
    double root = Math.sqrt(least + greatest);
    return (2 * root - least / root) / Math.sqrt(Require.positive("mass", mass));
  }

  /** The bound on W1(π, π̃). */
  public UpperBound w1() {
    return momentumFactor.times(error.mean());
  }
}
