package io.driftbound.reference.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.driftbound.approximation.internal.ApproximationError;
import io.driftbound.approximation.internal.GaussianError;
import io.driftbound.assessment.internal.ParameterTable;
import io.driftbound.certificate.Bracket;
import io.driftbound.estimate.internal.GaussianPartner;
import io.driftbound.glm.Family;
import io.driftbound.glm.internal.WhitenedGlm;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.random.RandomStream;
import io.driftbound.random.internal.Risk;
import io.driftbound.regression.ExactLine;
import io.driftbound.regression.Regression;
import io.driftbound.regression.Sampled;
import io.driftbound.sampler.internal.PosteriorDraws;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Whatever a bracket is made of, it misses no more often than its one budget allows. The level is
 * low, so that an end which took more than its share would show.
 */
class BudgetTest {
  private static final int RUNS = 300;
  private static final double LEVEL = 0.6;

  /** Its drift error keeps one sign, so neither end has any slack to hide in. */
  private static final Regression PROBLEM =
      new Regression(
          Family.poisson(),
          new double[][] {{1}},
          new double[] {12},
          new double[] {1},
          Double.POSITIVE_INFINITY);

  private static final WhitenedGlm MODEL = PROBLEM.fit();
  private static final Posterior POSTERIOR = Sampled.posterior(MODEL);

  private static double truth(double shift) {
    return new ExactLine(z -> PROBLEM.logDensity(MODEL.map().apply(new double[] {z + shift}))).w1();
  }

  /** The joint bracket, the value's own, and the worst value's. */
  private static List<Bracket> brackets(String method, double shift, long seed, double level) {
    PosteriorDraws draws = Sampled.draws(POSTERIOR, Regression.stream(seed), OptionalInt.of(1000));
    Reference reference = Sampled.reference(POSTERIOR, draws, seed, Risk.atLevel(level));
    RandomStream random = Regression.stream(-1 - seed);
    ApproximationError error =
        switch (method) {
          case "shifted" ->
              GaussianError.of(reference, GaussianPartner.shifted(new double[] {shift}), List.of());
          case "fit" ->
              GaussianError.of(
                  reference,
                  GaussianPartner.of(new AffineMap(new double[] {shift}, Matrix.identity(1))),
                  List.of());
          default ->
              Sampled.errorOf(
                  reference,
                  Stream.generate(() -> MODEL.map().apply(new double[] {shift + random.normal()}))
                      .limit(500)
                      .toArray(double[][]::new),
                  false);
        };
    ParameterTable table = ParameterTable.of(reference, error, 0.9);
    return List.of(
        error.in(reference.whitened()).w1(),
        table.parameters().get(0).coefficient().w1(),
        table.worst());
  }

  /** The allowance is for a false-alarm rate of 1e-3. */
  @ParameterizedTest
  @CsvSource({"shifted, 0", "shifted, 0.4", "fit, 0.4", "draws, 0.4"})
  void eachEndSpendsAtMostHalfOfIt(String method, double shift) {
    double truth = truth(shift);
    int[] misses = new int[6];
    for (long seed = 0; seed < RUNS; seed++) {
      List<Bracket> found = brackets(method, shift, seed, LEVEL);
      for (int k = 0; k < found.size(); k++) {
        misses[2 * k] += found.get(k).lower().orElseThrow() > truth ? 1 : 0;
        misses[2 * k + 1] += found.get(k).estimated().known().orElseThrow().value() < truth ? 1 : 0;
      }
    }
    assertThat(Arrays.stream(misses).max().orElseThrow())
        .as("the misses of each end, %s", Arrays.toString(misses))
        .isBetween(
            RUNS / 30,
            new BinomialDistribution(RUNS, (1 - LEVEL) / 2).inverseCumulativeProbability(0.999));
  }

  @ParameterizedTest
  @ValueSource(strings = {"shifted", "fit", "draws"})
  void everyEndMovesOutAsTheLevelRises(String method) {
    List<Bracket> low = brackets(method, 0.4, 1, 0.9);
    List<Bracket> high = brackets(method, 0.4, 1, 0.999);
    for (int k = 0; k < low.size(); k++) {
      assertThat(high.get(k).lower().orElseThrow()).isLessThan(low.get(k).lower().orElseThrow());
      assertThat(high.get(k).estimated().known().orElseThrow().value())
          .isGreaterThan(low.get(k).estimated().orInfinity());
    }
  }
}
