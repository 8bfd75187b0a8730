package io.driftbound.estimate.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.driftbound.certificate.Basis;
import io.driftbound.certificate.Bracket;
import io.driftbound.certificate.Coefficient;
import io.driftbound.certificate.Distances;
import io.driftbound.glm.Family;
import io.driftbound.glm.internal.Glm;
import io.driftbound.glm.internal.WhitenedGlm;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.RandomStream;
import io.driftbound.random.internal.Risk;
import io.driftbound.regression.ExactLine;
import io.driftbound.regression.Regression;
import io.driftbound.regression.Sampled;
import io.driftbound.sampler.internal.PosteriorDraws;
import io.driftbound.target.LogDensity;
import io.driftbound.target.Target;
import io.driftbound.weights.internal.Draw;
import io.driftbound.weights.internal.ParetoTail;
import io.driftbound.weights.internal.WeightedSample;
import java.util.Collections;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The bracket against exact answers by quadrature, on posteriors with one coefficient. */
class EstimatedBracketTest {
  private static final Risk END = Risk.USUAL.eachEnd();

  private static Regression intercept(Family family, double y, double weight, double priorSd) {
    return new Regression(
        family, new double[][] {{1}}, new double[] {y}, new double[] {weight}, priorSd);
  }

  static Stream<Regression> skewed() {
    return Stream.of(
        intercept(Family.poisson(), 12, 1, Double.POSITIVE_INFINITY),
        intercept(Family.logistic(), 0.1, 60, 2.5),
        intercept(Family.probit(), 0.9, 30, 2.5),
        intercept(Family.negativeBinomial(2), 5, 8, 2.5));
  }

  private static PosteriorDraws draws(WhitenedGlm model, long seed, OptionalInt size) {
    return Sampled.draws(Sampled.posterior(model), Regression.stream(seed), size);
  }

  private static EstimatedBracket bracket(PosteriorDraws draws) {
    return new EstimatedBracket(draws.sample(), GaussianPartner.standard(1));
  }

  /** The most misses of a 99% bound that chance explains, at a false-alarm rate of 1e-3. */
  private static int allowedMisses(int runs) {
    return new BinomialDistribution(runs, 0.01).inverseCumulativeProbability(0.999);
  }

  /**
   * Here r keeps one sign, so both ends estimate W1 itself and neither has any slack to hide in.
   */
  @ParameterizedTest
  @CsvSource({"0, 200", "100, 1500", "500, 1000"})
  void theEndsCoverAsOftenAsTheyClaim(int size, int runs) {
    Regression problem = intercept(Family.poisson(), 12, 1, Double.POSITIVE_INFINITY);
    WhitenedGlm model = problem.fit();
    double truth = problem.exact(model.map()).w1();
    int over = 0;
    int under = 0;
    for (long seed = 0; seed < runs; seed++) {
      Bracket w1 =
          bracket(draws(model, seed, size == 0 ? OptionalInt.empty() : OptionalInt.of(size)))
              .distances(END)
              .w1();
      over += w1.lower().orElseThrow() > truth ? 1 : 0;
      under += w1.estimated().known().orElseThrow().value() < truth ? 1 : 0;
    }
    assertThat(over).as("lower ends over the truth").isLessThanOrEqualTo(allowedMisses(runs));
    assertThat(under).as("upper ends under the truth").isLessThanOrEqualTo(allowedMisses(runs));
  }

  @ParameterizedTest
  @MethodSource("skewed")
  void bracketsTheTruthClosely(Regression problem) {
    WhitenedGlm model = problem.fit();
    ExactLine exact = problem.exact(model.map());
    EstimatedBracket bracket = bracket(draws(model, 1, OptionalInt.empty()));
    double sd = model.map().scale(0);
    assertThat(bracket.distances(END).w1().lower().orElseThrow())
        .isBetween(0.8 * exact.w1(), exact.w1());
    assertThat(bracket.distances(END).w1().estimated().known().orElseThrow().value())
        .isBetween(exact.w1(), 1.15 * exact.w1());
    assertThat(bracket.distances(END).w2().estimated().known().orElseThrow().value())
        .isBetween(exact.w2(), 2 * exact.w2());
    EstimatedBracket original = bracket.through(model.map().axes());
    assertThat(original.distances(END).w1().estimated().known().orElseThrow().value())
        .isCloseTo(
            sd
                * original
                    .coordinate(0)
                    .distances(END)
                    .w1()
                    .estimated()
                    .known()
                    .orElseThrow()
                    .value(),
            within(1e-12));
    double mean = exact.mean(z -> z);
    Coefficient.Moments moments = original.moments(0).reported();
    assertThat(moments.meanError()).isLessThan(0.005 * sd);
    assertThat(moments.mean()).isCloseTo(sd * mean, within(4 * moments.meanError()));
    assertThat(moments.sd())
        .isCloseTo(sd * Math.sqrt(exact.mean(z -> (z - mean) * (z - mean))), withinPercentage(1));
  }

  @Test
  void hmcTakesOverAndCoversAtAWall() {
    Regression problem = intercept(Family.logistic(), 1, 5, 300);
    WhitenedGlm model = problem.fit();
    double truth = problem.exact(model.map()).w1();
    int misses = 0;
    for (long seed = 0; seed < 40; seed++) {
      PosteriorDraws draws = draws(model, seed, OptionalInt.of(6000));
      assertThat(draws.diagnostics().sampler()).isEqualTo("HMC");
      Bracket w1 = bracket(draws).distances(END).w1();
      misses +=
          w1.lower().orElseThrow() > truth || w1.estimated().known().orElseThrow().value() < truth
              ? 1
              : 0;
    }
    assertThat(misses).isLessThanOrEqualTo(allowedMisses(40));
  }

  @ParameterizedTest
  @CsvSource({"-2, 2", "-2.5, 50", "-0.3, 50", "-3.2, 3.2"})
  void coversWhenHardWallsAreTooThinToSample(double left, double right) {
    double steepness = 1e9;
    DoubleUnaryOperator outside = z -> z - Math.max(left, Math.min(right, z));
    DoubleUnaryOperator logDensity =
        z -> -z * z / 2 - steepness * Math.abs(outside.applyAsDouble(z));
    Target target =
        Target.of(
            new LogDensity() {
              @Override
              public int dimension() {
                return 1;
              }

              @Override
              public double logDensity(double[] z) {
                return logDensity.applyAsDouble(z[0]);
              }

              @Override
              public double[] gradient(double[] z) {
                return new double[] {-z[0] - steepness * Math.signum(outside.applyAsDouble(z[0]))};
              }
            });
    ExactLine exact = new ExactLine(logDensity);
    int misses = 0;
    for (long seed = 0; seed < 30; seed++) {
      Distances found =
          bracket(
                  Sampled.draws(
                      Sampled.declared(target), Regression.stream(seed), OptionalInt.of(20_000)))
              .distances(END);
      assertThat(found.w1().estimated().known().orElseThrow().basis()).isEqualTo(Basis.ASSUMED);
      misses +=
          found.w1().estimated().known().orElseThrow().value() < exact.w1()
                  || found.w2().estimated().known().orElseThrow().value() < exact.w2()
              ? 1
              : 0;
    }
    assertThat(misses).isLessThanOrEqualTo(allowedMisses(30));
  }

  @Test
  void theControlVariateCoversWithAFewDozenExactDraws() {
    Regression problem = intercept(Family.poisson(), 400, 1, Double.POSITIVE_INFINITY);
    WhitenedGlm one = problem.fit();
    // One heavy row stands for many, which is when the surrogate is the cheaper.
    WhitenedGlm model =
        new WhitenedGlm(
            new Glm(one.glm().rows(), 1_000_000, one.glm().likelihood(), one.glm().prior()),
            one.map(),
            one.expansion());
    double truth = problem.exact(model.map()).w1();
    int misses = 0;
    for (long seed = 0; seed < 100; seed++) {
      PosteriorDraws draws = draws(model, seed, OptionalInt.empty());
      Bracket w1 = bracket(draws).distances(END).w1();
      misses +=
          w1.lower().orElseThrow() > truth || w1.estimated().known().orElseThrow().value() < truth
              ? 1
              : 0;
      assertThat(w1.estimated().known().orElseThrow().value()).isLessThan(1.12 * truth);
    }
    assertThat(misses).isLessThanOrEqualTo(allowedMisses(100));
    assertThat(draws(model, 1, OptionalInt.empty()).diagnostics().sampler())
        .contains("control variate");
  }

  @Test
  void coversOnRandomProblemsOfEveryKind() {
    int runs = 0;
    int misses = 0;
    for (long seed = 0; seed < 150; seed++) {
      Regression problem = Regression.random(seed, 1);
      WhitenedGlm model = problem.tryFit().orElse(null);
      if (model != null) {
        double truth = problem.exact(model.map()).w1();
        Bracket w1 = bracket(draws(model, seed, OptionalInt.of(2000))).distances(END).w1();
        misses +=
            w1.lower().orElseThrow() > truth + ExactLine.ERROR
                    || w1.estimated().known().orElseThrow().value() < truth - ExactLine.ERROR
                ? 1
                : 0;
        runs++;
      }
    }
    assertThat(misses).isLessThanOrEqualTo(allowedMisses(runs));
  }

  @Test
  void noiseDoesNotPassForAMeanInManyDimensions() {
    int misses = 0;
    for (long seed = 0; seed < 300; seed++) {
      RandomStream random = Regression.stream(seed);
      WeightedSample sample =
          WeightedSample.clusters(
              Collections.nCopies(100, Draw.at(new double[1], new double[1], 0, 0)),
              1,
              Basis.ESTIMATED);
      misses +=
          sample.normOfMeanAtLeast(
                      Stream.generate(() -> random.normals(100)).limit(40).toArray(double[][]::new),
                      END)
                  > 0
              ? 1
              : 0;
    }
    assertThat(misses).isLessThanOrEqualTo(allowedMisses(300));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.3, 0.2, 0.9})
  void paretoKRecoversTheShapeOfAParetoTail(double k) {
    double[] quantiles = Vectors.of(40_000, s -> Math.expm1(-k * Math.log((s + 0.5) / 40_000)) / k);
    assertThat(ParetoTail.shape(quantiles).orElseThrow()).isCloseTo(k, within(0.02));
  }
}
