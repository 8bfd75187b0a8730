package io.driftbound.benchmark.oracle.internal;

import java.util.List;
import java.util.SplittableRandom;

/** The random choices that make up a problem. */
public final class Dice {
  private final SplittableRandom random;

  public Dice(long seed) {
    random = new SplittableRandom(seed);
  }

  public boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  public double sign() {
    return random.nextBoolean() ? 1 : -1;
  }

  public double uniform(double low, double high) {
    return random.nextDouble(low, high);
  }

  public double logUniform(double low, double high) {
    return Math.exp(uniform(Math.log(low), Math.log(high)));
  }

  /** A whole number from low to high, both included, with the small ones more likely. */
  public int count(int low, int high) {
    return (int) Math.max(low, Math.min(high, logUniform(low, high + 1.0)));
  }

  public <T> T oneOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  public double normal() {
    return random.nextGaussian();
  }

  /** A gamma variable of rate 1 and a shape of at least 1, by Marsaglia and Tsang's rejection. */
  public double gamma(double shape) {
    double d = shape - 1.0 / 3;
    while (true) {
      double z = normal();
      double v = Math.pow(1 + z / Math.sqrt(9 * d), 3);
      if (v > 0 && Math.log(uniform(0, 1)) < z * z / 2 + d * (1 - v + Math.log(v))) {
        return d * v;
      }
    }
  }
}
