package io.driftbound.checks.internal;

import io.driftbound.sampler.internal.SamplingContext;
import io.driftbound.sampler.internal.UncheckedDraws;
import java.util.Optional;

/** One thing that a sample of a posterior must show. */
@FunctionalInterface
interface Check {
  /** What is wrong with the draws, as a clause about their sampler, if anything is. */
  Optional<String> doubt(SamplingContext context, UncheckedDraws draws);
}
