package io.driftbound.standard.random.internal;

import java.util.SplittableRandom;

/** Spreads a seed and an index over a generator's whole state, so that near ones are unrelated. */
final class SeedWords {
  private SeedWords() {}

  /** Four words, which differ whenever the seed or the index does. */
  static long[] of(long seed, long index) {
    long first = new SplittableRandom(seed).nextLong();
    SplittableRandom rest =
        new SplittableRandom(first ^ Long.rotateLeft(new SplittableRandom(index).nextLong(), 17));
    long second = rest.nextLong();
    return new long[] {second, first + second, rest.nextLong(), rest.nextLong()};
  }
}
