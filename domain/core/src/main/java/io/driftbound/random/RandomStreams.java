package io.driftbound.random;

/** The port for random numbers: independent streams, named by a seed and an index. */
@FunctionalInterface
public interface RandomStreams {
  /** A new stream, which gives the same numbers whenever the seed and the index are the same. */
  RandomStream stream(long seed, long index);
}
