package io.driftbound.benchmark.coverage.internal;

import java.util.List;
import java.util.SplittableRandom;

/** The random choices that make up a problem. */
final class Dice {
  private final SplittableRandom random;

  Dice(long seed) {
    random = new SplittableRandom(seed);
  }

  boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  double sign() {
    return random.nextBoolean() ? 1 : -1;
  }

  double uniform(double low, double high) {
    return random.nextDouble(low, high);
  }

  double logUniform(double low, double high) {
    return Math.exp(uniform(Math.log(low), Math.log(high)));
  }

  /** A whole number from low to high, both included, with the small ones more likely. */
  int count(int low, int high) {
    return (int) Math.max(low, Math.min(high, logUniform(low, high + 1.0)));
  }

  <T> T oneOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
