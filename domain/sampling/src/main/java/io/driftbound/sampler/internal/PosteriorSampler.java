package io.driftbound.sampler.internal;

import java.util.Optional;

/** A source of draws from a posterior, which can be asked for more. It does not judge them. */
public interface PosteriorSampler {
  /** How many draws to start with, and how far to go. */
  Schedule schedule();

  /** Draws until there are at least so many, and returns all so far. */
  UncheckedDraws extendTo(int size);

  /** The sampler that takes over what this one has learnt, if its last draws fell short. */
  default Optional<PosteriorSampler> successor(PosteriorDraws draws) {
    return Optional.empty();
  }
}
