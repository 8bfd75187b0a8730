package io.driftbound.draws.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.RandomStream;
import io.driftbound.regression.Regression;
import java.util.Arrays;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Resampled rows against chains that repeat theirs, all aimed at N(0, I). */
class RepeatsTest {
  private static final int ROWS = 1000;
  private static final int SEEDS = 200;

  /** Rows of N(shift, I) in order, each as often as its importance weight says. */
  static double[][] resampled(RandomStream random, int dimension, double shift) {
    double[][] rows = new double[ROWS][];
    Arrays.setAll(
        rows, s -> Arrays.stream(random.normals(dimension)).map(z -> z + shift).toArray());
    double[] sums = Vectors.of(ROWS, s -> Math.exp(-shift * Vectors.sum(rows[s])));
    Arrays.parallelPrefix(sums, Double::sum);
    return Stream.generate(() -> -1 - Arrays.binarySearch(sums, random.uniform() * sums[ROWS - 1]))
        .limit(ROWS)
        .sorted()
        .map(s -> rows[s])
        .toArray(double[][]::new);
  }

  private static long flagged(
      int dimension, BinaryOperator<double[]> proposal, boolean independent) {
    return IntStream.range(0, SEEDS)
        .mapToObj(Regression::stream)
        .map(
            random ->
                Stream.iterate(
                        random.normals(dimension),
                        x -> {
                          double[] y = proposal.apply(x, random.normals(dimension));
                          double gain = (Vectors.dot(x, x) - Vectors.dot(y, y)) / 2;
                          return random.uniform() < (independent ? 0.4 : Math.exp(gain)) ? y : x;
                        })
                    .limit(ROWS)
                    .toArray(double[][]::new))
        .filter(chain -> new Repeats(chain).showResampling())
        .count();
  }

  @ParameterizedTest
  @CsvSource({"1, 2.4", "1, 30", "3, 1.4", "3, 5", "20, 0.5", "20, 1"})
  void aRandomWalkIsAChainHoweverSeldomItMoves(int dimension, double step) {
    assertThat(flagged(dimension, (x, noise) -> Vectors.plus(x, step, noise), false)).isZero();
  }

  @Test
  void soIsOneThatForgetsItsPlaceWheneverItMoves() {
    assertThat(flagged(3, (x, noise) -> noise, true)).isZero();
  }

  @Test
  void unevenWeightsShowAndEvenOnesDoNot() {
    assertThat(
            IntStream.range(0, SEEDS)
                .filter(
                    seed ->
                        new Repeats(resampled(Regression.stream(seed), 4, 1.2)).showResampling()))
        .hasSizeGreaterThan(SEEDS * 9 / 10);
    assertThat(new Repeats(resampled(Regression.stream(1), 4, 0)).showResampling()).isFalse();
  }
}
