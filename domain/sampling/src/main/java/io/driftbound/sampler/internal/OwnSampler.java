package io.driftbound.sampler.internal;

import io.driftbound.posterior.internal.Capability;
import java.util.Optional;
import java.util.function.Function;

/**
 * The capability of a posterior whose form is known well enough to sample all of its mass directly.
 * That sampler is tried first, and no bound from any sample of it rests on a search.
 */
public record OwnSampler(Function<SamplingContext, PosteriorSampler> sampler)
    implements Capability {
  /** The sampler of a posterior that has one. */
  public static Optional<PosteriorSampler> on(SamplingContext context) {
    return context.posterior().capability(OwnSampler.class).map(own -> own.sampler.apply(context));
  }
}
