package io.driftbound.benchmark.coverage.internal;

import org.apache.commons.math3.distribution.BinomialDistribution;

/** How easily luck explains a count of failures. */
public final class Chance {
  private Chance() {}

  /** The probability of so many failures or more, in independent trials that fail at this rate. */
  public static double ofAtLeast(int failures, int trials, double rate) {
    return 1 - new BinomialDistribution(trials, rate).cumulativeProbability(failures - 1);
  }
}
