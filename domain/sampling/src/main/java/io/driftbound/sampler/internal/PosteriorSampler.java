package io.driftbound.sampler.internal;

import java.util.Optional;

/** A source of draws from a posterior, which can be asked for more. It does not judge them. */
public interface PosteriorSampler {
  /** How many draws to start with, and how far to go. */
  Schedule schedule();

  /** Draws until there are at least so many, and returns all so far. */
  UncheckedDraws extendTo(int size);

  /** A sampler of this kind that has learnt from these draws of its own, if there can be one. */
  default Optional<PosteriorSampler> refitted(PosteriorDraws draws) {
    return Optional.empty();
  }
}
