package io.driftbound.random.internal;

import io.driftbound.random.RandomStream;

/**
 * The random stream of each part of the work. The same seed thus gives the same subsample to every
 * command, and errors that must be independent are. Results depend on the indices, so a new part
 * takes a new one.
 */
public enum Streams {
  POSTERIOR(0),
  SUBSET_ROWS(1),
  SUBSET_POSTERIOR(2),
  CHAINS(3),
  TUNING(4),
  SAMPLER(5),
  APPROXIMATION(6),
  PARETO_K(7),
  EXACT_DRAWS(8),
  RESAMPLING(9),
  MODES(10),
  LANDMARKS(11),
  SHORT_CHAINS(12);

  private final int index;

  Streams(int index) {
    this.index = index;
  }

  /** This part's stream, from its start. */
  public RandomStream of(Seed seed) {
    return seed.streams().stream(seed.value(), index);
  }
}
