package io.driftbound.checks.internal;

import io.driftbound.failure.internal.Words;
import io.driftbound.sampler.internal.Convergence;
import io.driftbound.sampler.internal.SamplingContext;
import io.driftbound.sampler.internal.UncheckedDraws;
import java.util.Optional;

/** Chains shun wherever their paths diverge, so few may. */
record FewDivergences() implements Check {
  @Override
  public Optional<String> doubt(SamplingContext context, UncheckedDraws draws) {
    return draws
        .chains()
        .filter(Convergence::diverges)
        .map(
            chains ->
                Words.count(chains.divergences())
                    + " of its "
                    + Words.count(chains.paths())
                    + " paths diverged even with short steps, as they do in a funnel or at a wall");
  }
}
