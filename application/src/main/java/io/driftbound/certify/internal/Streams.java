package io.driftbound.certify.internal;

import io.driftbound.random.RandomStream;
import io.driftbound.random.RandomStreams;
import java.util.Arrays;

/**
 * The random stream of each part of the work. The same seed thus gives the same subsample to every
 * command, and errors that must be independent are.
 */
public enum Streams {
  POSTERIOR,
  SUBSET_ROWS,
  SUBSET_POSTERIOR,
  CHAINS,
  TUNING,
  SAMPLER;

  /** This part's stream, from its start. */
  public RandomStream of(RandomStreams streams, long seed) {
    return streams.stream(seed, Arrays.asList(values()).indexOf(this));
  }
}
