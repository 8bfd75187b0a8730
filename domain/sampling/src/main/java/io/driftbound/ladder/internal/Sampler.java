package io.driftbound.ladder.internal;

/** One rung of the ladder: a source of draws from a posterior, which can be asked for more. */
interface Sampler {
  /** How many draws to start with, and how far to go. */
  Schedule schedule();

  /** Draws until there are at least so many, and returns all so far. */
  PosteriorDraws extendTo(int size);
}
