package io.driftbound.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.driftbound.chain.internal.MinibatchDrift;
import io.driftbound.chain.internal.Mixing;
import io.driftbound.failure.InputException;
import io.driftbound.glm.Family;
import io.driftbound.glm.internal.Glm;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.progress.Progress;
import io.driftbound.random.RandomStream;
import io.driftbound.random.SampleMean;
import io.driftbound.regression.Regression;
import io.driftbound.rows.RandomRows;
import io.driftbound.rows.RowBlock;
import io.driftbound.target.LogDensity;
import io.driftbound.target.Target;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each chain against a law that is known exactly. Tolerances are over 4 standard errors. */
class ChainsTest {
  private static final int COPIES = 2000;
  private static final double[] ORIGIN = {0, 0};

  /** The log of a Gamma(3) variable, which is skewed, beside an independent N(0, 1/4). */
  private static final Target SKEWED =
      Target.of(
          new LogDensity() {
            @Override
            public int dimension() {
              return 2;
            }

            @Override
            public double logDensity(double[] x) {
              return 3 * x[0] - Math.exp(x[0]) - 2 * x[1] * x[1];
            }

            @Override
            public double[] gradient(double[] x) {
              return new double[] {3 - Math.exp(x[0]), -4 * x[1]};
            }
          });

  private static <S extends Chain.State> double[][] end(Chain<S> chain, int steps) {
    return new ChainLoop(Regression.stream(1), Progress.SILENT, "")
        .run(chain, chain.init(ChainLoop.copies(COPIES, ORIGIN)), steps)
        .positions();
  }

  private static double mean(double[][] points, ToDoubleFunction<double[]> function) {
    return Arrays.stream(points).mapToDouble(function).average().orElseThrow();
  }

  static Stream<Chain<?>> exactChains() {
    return Stream.of(
        new AdjustedLangevin(SKEWED, StepSizes.constant(0.3)),
        new AdjustedLangevin(SKEWED, StepSizes.constant(0.3), new double[] {3, 4}),
        new AdaptiveMetropolis(SKEWED, 3),
        new HamiltonianMonteCarlo(SKEWED, 0.5));
  }

  @ParameterizedTest
  @MethodSource("exactChains")
  void anExactChainReachesASkewedTarget(Chain<?> chain) {
    double[][] points = end(chain, 300);
    // The digamma function at 3, and the mean of the Gamma variable itself.
    assertThat(mean(points, x -> x[0])).isCloseTo(0.922784, within(0.06));
    assertThat(mean(points, x -> Math.exp(x[0]))).isCloseTo(3, within(0.16));
    assertThat(mean(points, x -> x[1] * x[1])).isCloseTo(0.25, within(0.033));
  }

  @Test
  void narrowedMalaRejectsNothingOnItsGaussian() {
    Target gaussian =
        Regression.of(Family.gaussian(1), new double[][] {{1, 0}, {1, 2}}, new double[] {1, 3}, 2)
            .fit()
            .glm();
    AdjustedLangevin chain =
        new AdjustedLangevin(gaussian, StepSizes.constant(0.9), new double[] {1, 1});
    assertThat(
            chain
                .step(chain.init(ChainLoop.copies(50, new double[] {1, -2})), Regression.stream(2))
                .acceptance())
        .isCloseTo(1, within(1e-9));
  }

  @Test
  void decayingStepsGiveTheVarianceOfTheirRecursion() {
    double variance = 0;
    for (int i = 1; i <= 30; i++) {
      double h = 0.4 / Math.pow(i, 0.25);
      variance = Math.pow(1 - 4 * h, 2) * variance + 2 * h;
    }
    double[][] points =
        end(
            new UnadjustedLangevin(
                Drift.exact(SKEWED), new StepSizes(0.4, 0.25), Stability.whitened(2)),
            30);
    assertThat(mean(points, x -> x[1] * x[1])).isCloseTo(variance, withinPercentage(13));
  }

  @Test
  void aProjectedChainStaysInItsBall() {
    Drift outwards = Drift.taylor(new double[] {10, 0}, Matrix.identity(2));
    double[][] points =
        end(
            new UnadjustedLangevin(outwards, StepSizes.constant(0.1), Stability.whitened(2))
                .projectedOnBall(3),
            50);
    assertThat(List.of(points))
        .allSatisfy(x -> assertThat(Vectors.norm(x)).isLessThanOrEqualTo(3 + 1e-12));
    assertThat(mean(points, x -> x[0])).isGreaterThan(2.7);
  }

  @Test
  void aDivergingChainNamesItsStepAndAStableSize() {
    Stability stability = new Stability(ORIGIN, new double[] {1, 0.5}, 0.25);
    Drift drift = Drift.taylor(ORIGIN, Matrix.diagonal(1, 4));
    assertThatThrownBy(
            () -> end(new UnadjustedLangevin(drift, StepSizes.constant(2.75), stability), 100))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("diverged at step 6")
        .hasMessageContaining("step size 0.25 ");
    assertThat(stability.holds(new double[] {Double.NaN, 0})).isFalse();
  }

  @Test
  void minibatchGradientsAreUnbiasedAndControlVariatesCalmThem() {
    Random random = new Random(3);
    double[][] x = new double[1000][];
    Arrays.setAll(x, i -> new double[] {1, random.nextGaussian() + i / 500.0});
    Glm glm =
        Regression.of(Family.logistic(), x, Vectors.of(1000, i -> random.nextInt(2)), 0.2)
            .fit()
            .glm();
    double[][] points = ChainLoop.copies(COPIES, new double[] {1, -0.5});
    double exact = glm.evaluate(points).gradients()[0][1];
    List<SampleMean> means =
        Stream.of(MinibatchDrift.plain(glm, 500), MinibatchDrift.controlled(glm, 500, ORIGIN))
            .map(
                drift ->
                    SampleMean.of(Matrix.copyOf(drift.at(points, Regression.stream(4))).column(1)))
            .toList();
    assertThat(means)
        .allSatisfy(
            found -> assertThat(found.value()).isCloseTo(exact, within(4 * found.standardError())));
    assertThat(means.get(1).standardError()).isLessThan(means.get(0).standardError() / 5);
  }

  @Test
  void rowsAreFoundAcrossBlocksOfAnySize() {
    List<RowBlock> blocks =
        Stream.of(new double[] {0, 1}, new double[0], new double[] {2}, new double[] {3, 4, 5})
            .map(
                v ->
                    new RowBlock(
                        new double[][] {v},
                        Vectors.scaled(2, v),
                        Vectors.scaled(3, v),
                        Vectors.scaled(4, v),
                        new double[0][],
                        new long[v.length]))
            .toList();
    RowBlock chosen = RandomRows.of(blocks).select(5, 0, 2, 3);
    assertThat(chosen.columns()[0]).containsExactly(5, 0, 2, 3);
    assertThat(new double[] {chosen.response()[0], chosen.weight()[0], chosen.offset()[0]})
        .containsExactly(10, 15, 20);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.8, 0.99})
  void theEffectiveSizeOfAnAutoregressionIsKnown(double correlation) {
    RandomStream random = Regression.stream(6);
    double[][] chains = new double[4][50_000];
    for (double[] chain : chains) {
      for (int i = 1; i < chain.length; i++) {
        chain[i] = correlation * chain[i - 1] + random.normal();
      }
    }
    for (Mixing mixing : List.of(Mixing.of(chains), Mixing.ranked(chains))) {
      assertThat(mixing.effectiveSize())
          .isCloseTo(200_000 * (1 - correlation) / (1 + correlation), withinPercentage(25));
      assertThat(mixing.rHat()).isBetween(0.999, 1.02);
    }
  }

  @Test
  void ranksShowChainsThatDifferOnlyInSpread() {
    RandomStream random = Regression.stream(7);
    double[][] chains = {random.normals(1000), Vectors.scaled(4, random.normals(1000))};
    assertThat(Mixing.of(chains).rHat()).isLessThan(1.01);
    assertThat(Mixing.ranked(chains).rHat()).isGreaterThan(1.15);
  }
}
