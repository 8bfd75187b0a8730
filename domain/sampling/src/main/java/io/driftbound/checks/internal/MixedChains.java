package io.driftbound.checks.internal;

import io.driftbound.failure.internal.Words;
import io.driftbound.sampler.internal.Convergence;
import io.driftbound.sampler.internal.SamplingContext;
import io.driftbound.sampler.internal.UncheckedDraws;
import java.util.Optional;

/** Chains must agree on every quantity, and be worth enough draws for that to mean something. */
record MixedChains() implements Check {
  private static final double R_HAT_LIMIT = 1.03;
  private static final double LEAST_EFFECTIVE_SIZE = 400;

  @Override
  public Optional<String> doubt(SamplingContext context, UncheckedDraws draws) {
    return draws.chains().flatMap(MixedChains::doubt);
  }

  private static Optional<String> doubt(Convergence chains) {
    if (!(chains.rHat() <= R_HAT_LIMIT)) {
      return Optional.of(
          "its chains disagree on "
              + chains.worst()
              + (Double.isFinite(chains.rHat())
                  ? ", with an R-hat of " + Words.rounded(chains.rHat(), 3)
                  : ""));
    }
    return chains.effectiveSize() >= LEAST_EFFECTIVE_SIZE
        ? Optional.empty()
        : Optional.of(
            "its draws are worth only " + Math.round(chains.effectiveSize()) + " independent ones");
  }
}
