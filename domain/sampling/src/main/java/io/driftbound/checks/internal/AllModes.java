package io.driftbound.checks.internal;
import java.util.Optional;
import io.driftbound.sampler.internal.SamplingContext;
import io.driftbound.sampler.internal.UncheckedDraws;
import io.driftbound.posterior.internal.UnweighedModes;
import io.driftbound.failure.internal.Words;


/** A sample of one mode says nothing of a posterior that is known to have others. */
record AllModes() implements Check {
  @Override
  public Optional<String> doubt(SamplingContext context, UncheckedDraws draws) {
    return context.posterior().capability(UnweighedModes.class).map(modes -> "it leaves out a mode at which " + Words.list(modes.names()) + " would differ");
  }
}
