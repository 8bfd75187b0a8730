package io.driftbound.checks.internal;

import io.driftbound.posterior.internal.Modes;
import io.driftbound.sampler.internal.SamplingContext;
import io.driftbound.sampler.internal.UncheckedDraws;
import java.util.Optional;

/** Monte Carlo errors mean nothing for a posterior that has no variance. */
record LightTails() implements Check {
  @Override
  public Optional<String> doubt(SamplingContext context, UncheckedDraws draws) {
    return Modes.heavyTailsOf(context.posterior()).isEmpty()
        ? Optional.empty()
        : Optional.of("the posterior's tails are too heavy for its errors to be known");
  }
}
