package io.driftbound.estimate.internal;

/** A source of draws from a whitened posterior, which can be asked for more. */
interface Sampler {

  /** Draws until there are at least so many, and returns all so far. */
  PosteriorDraws extendTo(int size);
}
