package io.driftbound.benchmark.posterior.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.benchmark.oracle.internal.Dice;
import io.driftbound.benchmark.oracle.internal.Link;
import io.driftbound.benchmark.oracle.internal.Marginal;
import io.driftbound.benchmark.oracle.internal.NormalLaw;
import io.driftbound.benchmark.oracle.internal.Truth;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * A family's marginals, draws and density are worked out apart, so each tests the others. Every
 * comparison allows six standard errors or more, which chance would exceed under once in 100,000
 * sets of seeds if the errors were normal.
 */
class FamilyTest {
  private static final int SEEDS = 4;
  private static final int DRAWS = 10_000;
  private static final double ERRORS = 6;

  @ParameterizedTest
  @EnumSource
  void drawsHaveTheMarginalsMomentsAndDistances(Family family) {
    for (int seed = 0; seed < SEEDS; seed++) {
      Dice dice = new Dice(seed);
      Posterior posterior = family.member(dice);
      List<double[]> draws =
          Stream.generate(() -> posterior.constrain(posterior.draw(dice))).limit(DRAWS).toList();
      int count = posterior.values().size();
      for (int j :
          IntStream.of(0, 1, count / 2, count - 2, count - 1)
              .map(k -> Math.floorMod(k, count))
              .distinct()
              .toArray()) {
        check(
            posterior.values().get(j),
            draws.stream().mapToDouble(draw -> draw[j]).sorted().toArray());
      }
    }
  }

  private static void check(Value value, double[] sorted) {
    Marginal law = value.marginal();
    double[] scores = Arrays.stream(sorted).map(x -> (x - law.mean()) / law.sd()).toArray();
    assertThat(StatUtils.mean(scores))
        .as(value.name())
        .isCloseTo(0, within(ERRORS / Math.sqrt(DRAWS)));
    double[] squares = Arrays.stream(scores).map(z -> z * z).toArray();
    // A long tail holds variance that few samples see, and then they understate their own noise.
    assertThat(StatUtils.mean(squares))
        .as(value.name())
        .isCloseTo(1, within(2 * ERRORS * error(squares)));
    DoubleUnaryOperator inverse = law.link() == Link.EXP ? Math::log : x -> x;
    double median = inverse.applyAsDouble(sorted[DRAWS / 2]);
    NormalLaw other = new NormalLaw(median, inverse.applyAsDouble(sorted[3 * DRAWS / 4]) - median);
    NormalDistribution quantiles = new NormalDistribution(other.mean(), other.sd());
    double distance = 0;
    for (int i = 0; i < DRAWS; i++) {
      double quantile = law.link().at(quantiles.inverseCumulativeProbability((i + 0.5) / DRAWS));
      distance += Math.abs(sorted[i] - quantile) / law.sd() / DRAWS;
    }
    Truth truth = law.distanceFrom(other);
    assertThat(distance).as(value.name()).isCloseTo(truth.low(), within(ERRORS / Math.sqrt(DRAWS)));
    assertThat(truth.high() - truth.low()).as(value.name()).isLessThan(0.003);
  }

  /** E[∂ⱼ log π] = 0 and E[(xⱼ − c) ∂ⱼ log π] = −1 for any c. */
  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "GROUP_TERMS")
  void drawsObeySteinsIdentitiesForTheDensity(Family family) {
    for (int seed = 0; seed < SEEDS; seed++) {
      Dice dice = new Dice(seed);
      Smooth posterior = (Smooth) family.member(dice);
      int d = posterior.dimension();
      double[] centre = posterior.draw(dice);
      double[][] slopes = new double[d][DRAWS];
      double[][] products = new double[d][DRAWS];
      for (int i = 0; i < DRAWS; i++) {
        double[] point = posterior.draw(dice);
        double[] gradient = new double[d];
        posterior.logDensity(point, gradient);
        for (int j = 0; j < d; j++) {
          slopes[j][i] = gradient[j];
          products[j][i] = (point[j] - centre[j]) * gradient[j];
        }
      }
      for (int j = 0; j < d; j++) {
        assertThat(StatUtils.mean(slopes[j])).isCloseTo(0, within(ERRORS * error(slopes[j])));
        assertThat(StatUtils.mean(products[j])).isCloseTo(-1, within(ERRORS * error(products[j])));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "GROUP_TERMS")
  void theGradientIsThatOfTheDensity(Family family) {
    for (int seed = 0; seed < SEEDS; seed++) {
      Dice dice = new Dice(seed);
      Smooth posterior = (Smooth) family.member(dice);
      double[] point = posterior.draw(dice);
      double[] other = posterior.draw(dice);
      double[] gradient = new double[point.length];
      posterior.logDensity(point, gradient);
      for (int j = 0; j < point.length; j++) {
        double step = 1e-5 * (other[j] - point[j]);
        double rise =
            logDensity(posterior, point, j, step) - logDensity(posterior, point, j, -step);
        assertThat(rise).isCloseTo(2 * step * gradient[j], within(1e-10 + 1e-4 * Math.abs(rise)));
      }
    }
  }

  @Test
  void aMeanFieldFitOfANearlyGaussianLawHasItsConditionalSds() {
    Student law = new Student(1e6, 0.8, Student.of(2, new Dice(1)).values());
    assertThat(MeanField.fit(law, new Dice(2)))
        .hasSize(2)
        .allSatisfy(
            fit -> {
              assertThat(fit.mean()).isCloseTo(0, within(0.01));
              assertThat(fit.sd()).isCloseTo(0.6, within(0.06));
            });
  }

  private static double logDensity(Smooth posterior, double[] point, int coordinate, double step) {
    double[] moved = point.clone();
    moved[coordinate] += step;
    return posterior.logDensity(moved, new double[point.length]);
  }

  private static double error(double[] terms) {
    return Math.sqrt(StatUtils.variance(terms) / terms.length);
  }
}
