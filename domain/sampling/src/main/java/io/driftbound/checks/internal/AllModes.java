package io.driftbound.checks.internal;

import io.driftbound.failure.internal.Words;
import io.driftbound.posterior.internal.UnweighedModes;
import io.driftbound.sampler.internal.SamplingContext;
import io.driftbound.sampler.internal.UncheckedDraws;
import java.util.Optional;

/** A sample of one mode says nothing of a posterior that is known to have others. */
record AllModes() implements Check {
  @Override
  public Optional<String> doubt(SamplingContext context, UncheckedDraws draws) {
    return context
        .posterior()
        .capability(UnweighedModes.class)
        .map(
            modes ->
                "it leaves out a mode at which " + Words.list(modes.names()) + " would differ");
  }
}
