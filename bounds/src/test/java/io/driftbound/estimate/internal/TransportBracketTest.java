package io.driftbound.estimate.internal;

import static io.driftbound.regression.Regression.ALGEBRA;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.certificate.Bracket;
import io.driftbound.certificate.Distances;
import io.driftbound.glm.Family;
import io.driftbound.glm.internal.SkewMap;
import io.driftbound.glm.internal.SkewTensor;
import io.driftbound.glm.internal.WhitenedGlm;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.posterior.internal.Skewness;
import io.driftbound.random.internal.Risk;
import io.driftbound.regression.ExactLine;
import io.driftbound.regression.Regression;
import io.driftbound.regression.Sampled;
import io.driftbound.target.NamedDensity;
import io.driftbound.target.internal.Pointwise;
import io.driftbound.weights.internal.WeightedSample;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The transport step against exact answers. */
class TransportBracketTest {
  private static SkewMap mapOf(WhitenedGlm model) {
    return new SkewMap(model.expansion().skew().orElseThrow());
  }

  private static WeightedSample sample(WhitenedGlm model, long seed, int size) {
    return Sampled.draws(Sampled.posterior(model), Regression.stream(seed), OptionalInt.of(size))
        .sample();
  }

  private static Regression counts(double total) {
    return Regression.of(
        Family.poisson(), new double[][] {{1}}, new double[] {total}, Double.POSITIVE_INFINITY);
  }

  @Test
  void eachDrawsTermsAreThoseOfTheFormulas() {
    WhitenedGlm model = Regression.random(3, 3).repeated(20).fit();
    SkewMap map = mapOf(model);
    WeightedSample sample = sample(model, 1, 5000);
    Matrix axes = Matrix.copyOf(new double[] {1, -2, 0.5}, new double[] {0, 3, 1});
    MovedDraws moved = MovedDraws.of(sample, map).through(axes, sample, map);
    UnaryOperator<double[]> quadratic = z -> map.tensor().along(z).times(0.5).times(z);
    UnaryOperator<double[]> move =
        z ->
            Vectors.scaled(1.0 / 3, Vectors.plus(quadratic.apply(z), 2, model.expansion().shift()));

    for (int s : new int[] {0, 4443, 4444, 4999}) {
      double[] z = sample.draws().get(s).z();
      double[] r = Vectors.plus(sample.draws().get(s).gradient(), z);
      Matrix slope = map.tensor().along(z).times(1.0 / 3);
      double[] error = Vectors.plus(Vectors.minus(r, quadratic.apply(z)), slope.times(r));
      double[] bend = Vectors.minus(move.apply(z), move.apply(Vectors.minus(z, move.apply(z))));
      for (int j = 0; j < 2; j++) {
        assertThat(moved.moves()[j][s]).isCloseTo(axes.times(move.apply(z))[j], within(1e-12));
        assertThat(moved.errors()[j][s]).isCloseTo(axes.times(error)[j], within(1e-12));
        assertThat(moved.bends()[j][s]).isCloseTo(axes.times(bend)[j], within(1e-12));
        assertThat(Math.sqrt(moved.noises()[j][s]))
            .isPositive()
            .isCloseTo(Vectors.norm(axes.times(slope).times(slope).row(j)), within(1e-12));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 2000})
  void everyEndCoversForEachApproximation(int size) {
    Regression problem = counts(150);
    WhitenedGlm model = problem.fit();
    SkewMap map = mapOf(model);
    double m = map.mean()[0];
    ExactLine exact = problem.exact(model.map());
    List<DoubleUnaryOperator> laws = List.of(g -> g, g -> g + m, g -> g + m * (2 + g * g) / 3);
    double[] w1 = Vectors.of(3, k -> exact.costOfMatching(laws.get(k), 1));
    double[] w2 = Vectors.of(3, k -> exact.costOfMatching(laws.get(k), 2));
    int runs = 300;
    int[] misses = new int[9];
    for (long seed = 0; seed < runs; seed++) {
      TransportBracket bracket = new TransportBracket(sample(model, seed, size), map, ALGEBRA);
      List<Distances> found =
          List.of(
              bracket.ofGaussian(new double[1], Risk.USUAL.eachEnd()),
              bracket.ofGaussian(map.mean(), Risk.USUAL.eachEnd()),
              bracket.ofSkew(Risk.USUAL.eachEnd()));
      for (int k = 0; k < 3; k++) {
        misses[3 * k] += found.get(k).w1().lower().orElseThrow() > w1[k] ? 1 : 0;
        misses[3 * k + 1] +=
            found.get(k).w1().estimated().known().orElseThrow().value() < w1[k] ? 1 : 0;
        misses[3 * k + 2] +=
            found.get(k).w2().estimated().known().orElseThrow().value() < w2[k] ? 1 : 0;
      }
      if (size > 100) {
        assertThat(found.get(0).w1().estimated().known().orElseThrow().value())
            .isLessThan(1.2 * w1[0]);
        assertThat(found.get(1).w1().estimated().known().orElseThrow().value())
            .isLessThan(1.4 * w1[1]);
        assertThat(found.get(1).w1().lower().orElseThrow()).isGreaterThan(0.6 * w1[1]);
        assertThat(found.get(2).w1().estimated().known().orElseThrow().value())
            .isLessThan(w1[0] / 10);
      }
    }
    assertThat(IntStream.of(misses).max().orElseThrow())
        .isLessThanOrEqualTo(
            new BinomialDistribution(runs, 0.01).inverseCumulativeProbability(0.999));
  }

  /** T carries the second coordinate's large error into the first, whose own is tiny. */
  @Test
  void oneCoefficientPaysForTheErrorInEveryDirection() {
    double n = 1e6;
    Regression problem =
        new Regression(
            Family.logistic(),
            new double[][] {{1, 2 / Math.sqrt(n)}, {1, -2 / Math.sqrt(n)}, {0, 1}},
            new double[] {0.2, 0.2, 0.5},
            new double[] {n / 2, n / 2, 2},
            Double.POSITIVE_INFINITY);
    WhitenedGlm model = problem.fit();
    SkewMap map = mapOf(model);
    double[] direction = model.map().direction(0);
    double top = problem.logDensity(model.map().origin());
    double mass = 0;
    double moment = 0;
    for (int i = -40; i <= 40; i++) {
      for (int j = -100; j <= 100; j++) {
        double[] z = {0.2 * i, 0.2 * j};
        double density = Math.exp(problem.logDensity(model.map().apply(z)) - top);
        mass += density;
        moment += density * Vectors.dot(direction, z);
      }
    }
    double meansApart = Math.abs(moment / mass - Vectors.dot(direction, map.mean()));

    Bracket w1 =
        new TransportBracket(sample(model, 1, 20_000), map, ALGEBRA)
            .through(model.map().axes())
            .coordinate(0)
            .ofSkew(Risk.USUAL.eachEnd())
            .w1();

    assertThat(meansApart).isCloseTo(3.41e-5, within(1e-7));
    assertThat(w1.estimated().known().orElseThrow().value()).isBetween(meansApart, 1.1e-4);
    assertThat(w1.lower().orElseThrow()).isBetween(meansApart / 2, meansApart);
  }

  @ParameterizedTest
  @CsvSource({"0.01, 1", "0.2, 1", "-0.1, 1", "0.05, 0", "0.05, 0.9"})
  void theSeparationIsJustUnderTheExactDistance(double third, double share) {
    SkewMap map = new SkewMap(new SkewTensor(List.of(Matrix.diagonal(third))));
    double centre = share * third / 2;
    double exact =
        new ExactLine(z -> -z * z / 2).mean(g -> Math.abs(third * (2 + g * g) / 6 - centre));

    assertThat(SkewSeparation.atLeast(map, new double[] {centre}, Matrix.diagonal(3), ALGEBRA))
        .isBetween(3 * 0.8 * exact, 3 * exact * (1 + 1e-9));
  }

  @Test
  void differencesOfTheGradientRecoverTheTensor() {
    WhitenedGlm model = Regression.random(3, 4).repeated(20).fit();
    List<Matrix> exact = mapOf(model).tensor().slices();
    Posterior posterior =
        Posterior.logConcave(NamedDensity.of(new Pointwise(model.glm())), new double[4], ALGEBRA);

    List<Matrix> found = Skewness.mapOf(posterior).orElseThrow().tensor().slices();

    for (int j = 0; j < 4; j++) {
      assertThat(found.get(j).minus(exact.get(j)).frobeniusNorm())
          .isLessThan(0.005 * exact.get(j).frobeniusNorm());
      for (int k = 0; k < 4; k++) {
        assertThat(found.get(j).row(k)).isEqualTo(found.get(k).column(j));
      }
    }
  }
}
