package io.driftbound.benchmark.oracle.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;

/** What a chain takes for the gradient of the log-likelihood: one of several sums over the rows. */
public sealed interface Gradient {
  /** Every sum that a step may use. */
  List<Sum> sums(Regression regression);

  /**
   * Σ (here[i] times row i's gradient at the chain + atMode[i] times its gradient at the mode), and
   * the chance that a step uses it.
   */
  record Sum(double chance, double[] here, double[] atMode) {}

  /** The gradient itself. */
  record Exact() implements Gradient {
    @Override
    public List<Sum> sums(Regression regression) {
      double[] ones = regression.rows().stream().mapToDouble(row -> 1).toArray();
      return List.of(new Sum(1, ones, new double[ones.length]));
    }
  }

  /**
   * An estimate from lines drawn with replacement, whose tally is multinomial.
   *
   * @param anchored whether they estimate only the change since the mode
   */
  record Batch(int size, boolean anchored) implements Gradient {
    @Override
    public List<Sum> sums(Regression regression) {
      double lines = regression.lines();
      double[] shares =
          regression.rows().stream().mapToDouble(row -> row.copies() / lines).toArray();
      int[] limits = IntStream.range(0, shares.length).map(i -> size).toArray();
      return Tallies.of(size, limits).stream().map(tally -> sum(tally, shares)).toList();
    }

    private Sum sum(int[] tally, double[] shares) {
      double logChance = CombinatoricsUtils.factorialLog(size);
      double[] here = new double[tally.length];
      for (int i = 0; i < tally.length; i++) {
        logChance += tally[i] * Math.log(shares[i]) - CombinatoricsUtils.factorialLog(tally[i]);
        here[i] = tally[i] / (size * shares[i]);
      }
      return new Sum(
          Math.exp(logChance),
          here,
          Arrays.stream(here).map(factor -> anchored ? 1 - factor : 0).toArray());
    }
  }
}
