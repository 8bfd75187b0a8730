package io.driftbound.ladder.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.driftbound.glm.Family;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.reference.internal.Reference;
import io.driftbound.regression.Regression;
import io.driftbound.regression.Sampled;
import java.util.OptionalInt;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class LadderTest {
  private static final int SEEDS = 100;

  /** The first-order mean, on which the proposal is centred, lies far out in the prior's flank. */
  @Test
  void drawsThatMissTheCoreOfASeparatedPosteriorAreNotTrusted() {
    Regression separated =
        new Regression(
            Family.probit(),
            new double[][] {{3.3}, {-1.6}},
            new double[] {0, 1},
            new double[] {17, 11},
            10);
    double truth = separated.exact(separated.fit().map()).w1();
    Posterior posterior = Sampled.posterior(separated.fit());
    for (long seed = 0; seed < SEEDS; seed++) {
      Reference reference = Sampled.reference(posterior, seed, OptionalInt.of(100));
      boolean reliable = reference.draws().orElseThrow().diagnostics().reliable();
      double lower = reference.laplace(reference.whitened()).w1().lower().orElseThrow();

      assertThat(reliable && lower > 1.5 * truth).as("seed %d", seed).isFalse();
    }
  }

  @Test
  void drawsOfAnOrdinaryPosteriorAreKept() {
    Regression ordinary =
        new Regression(
            Family.logistic(),
            new double[][] {{1, -1}, {1, 0.5}, {1, 2}},
            new double[] {0.2, 0.4, 0.7},
            new double[] {100, 100, 100},
            10);
    Posterior posterior = Sampled.posterior(ordinary.fit());
    long handedOn =
        LongStream.range(0, SEEDS)
            .mapToObj(
                seed -> Sampled.draws(posterior, Regression.stream(seed), OptionalInt.of(1000)))
            .filter(draws -> !draws.diagnostics().sampler().equals("importance sampling"))
            .count();
    // The checks state a false-alarm rate of 0.001, at which three in 100 come once in 6,600 runs.
    assertThat(handedOn).isLessThanOrEqualTo(2);
  }
}
