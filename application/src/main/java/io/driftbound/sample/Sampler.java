package io.driftbound.sample;

import io.driftbound.approximation.Approximation;
import io.driftbound.approximation.LangevinScheme;
import io.driftbound.chain.StepSizes;

/**
 * A way to draw from a regression's posterior or an approximation to it. Chains start at the mode.
 */
public sealed interface Sampler {
  /** Its name, which options and reports give in lower case. */
  String name();

  /** The samplers that need no settings. All run in whitened coordinates. */
  enum Tuned implements Sampler {
    /** Independent draws of the Laplace approximation. */
    LAPLACE,
    /** Independent draws of the corrected Laplace approximation. */
    CORRECTED,
    /** Hamiltonian Monte Carlo, with its step and preconditioner tuned first. It is exact. */
    HMC,
    /** Adaptive Metropolis–Hastings. It is exact. */
    METROPOLIS,
    /**
     * The zig-zag process, seen at equal times. It is exact, but needs a family of bounded
     * curvature.
     */
    ZIGZAG,
    /** Independent draws of the skew approximation. */
    SKEW
  }

  /** ULA, AGULA or SGLD. */
  record Unadjusted(LangevinScheme scheme) implements Sampler {
    @Override
    public String name() {
      return scheme.gradient().chainName();
    }
  }

  /** MALA, which is exact. */
  record Adjusted(StepSizes sizes, boolean preconditioned) implements Sampler {
    @Override
    public String name() {
      return "mala";
    }
  }

  /** Hamiltonian Monte Carlo on the posterior of a subsample or coreset. */
  record OfSubset(Approximation.Subset subset) implements Sampler {
    @Override
    public String name() {
      return subset.name();
    }
  }
}
