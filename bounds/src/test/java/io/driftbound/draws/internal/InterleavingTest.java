package io.driftbound.draws.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InterleavingTest {
  private final Random random = new Random(1);

  /** Stationary autoregressions that take turns, with a column for each lag-one correlation. */
  private double[][] draws(int chains, int steps, double... correlations) {
    double[][] draws = new double[chains * steps][correlations.length];
    for (int i = 0; i < draws.length; i++) {
      for (int j = 0; j < correlations.length; j++) {
        double r = i < chains ? 0 : correlations[j];
        draws[i][j] =
            r * draws[Math.max(0, i - chains)][j] + Math.sqrt(1 - r * r) * random.nextGaussian();
      }
    }
    return draws;
  }

  @ParameterizedTest
  @CsvSource({
    "2, 200, 0.9",
    "3, 500, 0.3",
    "4, 100, 0.9",
    "4, 1000, 0.99",
    "32, 50, 0.97",
    "200, 20, 0.9"
  })
  void findsTheNumberOfChains(int chains, int steps, double correlation) {
    for (int trial = 0; trial < 20; trial++) {
      assertThat(Interleaving.chains(draws(chains, steps, correlation, correlation, correlation)))
          .isEqualTo(chains);
    }
  }

  @Test
  void findsThemByOneSlowColumnAmongFastOnes() {
    assertThat(Interleaving.chains(draws(4, 100, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0.8)))
        .isEqualTo(4);
  }

  /**
   * With 100 lags at one in 30,000 each, 3 alarms in 100 trials would come about once in 200 seeds.
   */
  @ParameterizedTest
  @ValueSource(doubles = {-0.8, -0.3, 0, 0.3, 0.9, 0.995})
  void oneChainIsSeldomTakenForSeveral(double correlation) {
    assertThat(
            IntStream.range(0, 100)
                .filter(trial -> Interleaving.chains(draws(1, 400, correlation, correlation)) > 1)
                .count())
        .isLessThan(3);
  }

  private static double[][] mapped(double[][] draws, String shape) {
    DoubleUnaryOperator map =
        switch (shape) {
          case "skewed" -> x -> Math.exp(2 * x);
          case "heavy" -> x -> 1 / x;
          case "rare" -> x -> x > 2.5 ? 1 : 0;
          default -> x -> x;
        };
    return Arrays.stream(draws)
        .map(row -> Arrays.stream(row).map(map).toArray())
        .toArray(double[][]::new);
  }

  /** At a rate of one in 300, 4 alarms in 100 trials would come once in 2,500 seeds. */
  @ParameterizedTest
  @ValueSource(strings = {"normal", "skewed", "heavy", "rare"})
  void independentDrawsOfAnyShapeAreSeldomTakenForChains(String shape) {
    assertThat(
            IntStream.range(0, 100)
                .filter(trial -> Interleaving.chains(mapped(draws(1, 2000, 0, 0), shape)) > 1)
                .count())
        .isLessThan(4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"skewed", "heavy", "rare"})
  void findsChainsOfAnyShape(String shape) {
    for (int trial = 0; trial < 10; trial++) {
      assertThat(Interleaving.chains(mapped(draws(4, 1000, 0.9, 0.9), shape))).isEqualTo(4);
    }
  }

  @Test
  void separatedChainsShowNoSpikeAndKeepEveryDraw() {
    double[][] draws = Arrays.copyOf(draws(4, 100, 0.9), 399);
    double[][] separated = Interleaving.separated(draws, 4);
    assertThat(List.of(separated)).containsExactlyInAnyOrder(draws).startsWith(draws[0], draws[4]);
    assertThat(Interleaving.chains(separated)).isOne();
  }

  @Test
  void drawsThatNeverVaryOrAreFewAreOneChain() {
    assertThat(Interleaving.chains(new double[50][2])).isOne();
    assertThat(Interleaving.chains(draws(2, 1, 0.9))).isOne();
  }
}
