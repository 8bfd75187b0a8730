package io.driftbound.certify.internal;

import static io.driftbound.certify.internal.Densities.normal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.driftbound.Driftbound;
import io.driftbound.approximation.Approximation;
import io.driftbound.certificate.Basis;
import io.driftbound.certificate.Bracket;
import io.driftbound.certificate.Coefficient;
import io.driftbound.certificate.Verdict;
import io.driftbound.certify.Certificate;
import io.driftbound.certify.CertifyRequest;
import io.driftbound.certify.DensityRequest;
import io.driftbound.failure.InputException;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.sample.Sample;
import io.driftbound.sample.SampleRequest;
import io.driftbound.sample.Sampler;
import io.driftbound.target.NamedDensity;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Certificates of arbitrary densities, against exact answers. */
class AnyDensityTest {
  private static final Driftbound DRIFTBOUND = Driftbound.create();
  private static final NormalDistribution NORMAL = new NormalDistribution();

  @AfterAll
  static void close() {
    DRIFTBOUND.close();
  }

  private static boolean holds(Bracket bracket, double truth) {
    return bracket.lower().orElseThrow() <= truth
        && truth <= bracket.upper().known().orElseThrow().value();
  }

  /** The most misses of a 99% bracket that chance explains, at a false-alarm rate of 1e-3. */
  private static int allowedMisses(int runs) {
    return new BinomialDistribution(runs, 0.01).inverseCumulativeProbability(0.999);
  }

  /**
   * For the log of a gamma variable, T = −1/√shape, and the skew map does not fold within 20 sds.
   */
  @ParameterizedTest
  @ValueSource(strings = {"corrected", "skew"})
  void takesTheThirdDerivativeOfAnyDensityFromItsGradients(String name) {
    double shape = 50;
    double third = -1 / Math.sqrt(shape);
    boolean skew = name.equals("skew");
    GammaDistribution gamma = new GammaDistribution(shape, 1);
    DoubleUnaryOperator law =
        mass -> {
          double g = NORMAL.inverseCumulativeProbability(mass);
          return Math.log(shape) + (g + third * (skew ? (2 + g * g) / 6 : 0.5)) / Math.sqrt(shape);
        };
    double truth =
        Densities.w1(mass -> Math.log(gamma.inverseCumulativeProbability(mass)), law)
            / Math.sqrt(Gamma.trigamma(shape));
    Bracket w1 =
        DRIFTBOUND
            .run(
                DensityRequest.of(Densities.gammas(1, shape))
                    .withApproximation(
                        skew ? new Approximation.Skew() : new Approximation.Corrected()))
            .whitened()
            .w1();
    assertThat(truth).isBetween(w1.lower().orElseThrow(), w1.upper().known().orElseThrow().value());
    assertThat(w1.upper().known().orElseThrow().value()).isLessThan(skew ? 0.02 : 1.6 * truth);
  }

  /** A small shape needs the refitted proposal. Both verdicts' brackets and the means are tried. */
  @ParameterizedTest
  @CsvSource({"400, 0, 1", "5, 0, 1", "0.7, 0, 1", "20, 1.5, 0.6", "20, -6, 2"})
  void coversAGammaAgainstAnyGaussianOnItsLog(double shape, double shift, double stretch) {
    GammaDistribution gamma = new GammaDistribution(shape, 1);
    double sd = stretch / Math.sqrt(shape);
    double mean = Math.log(shape) + shift / Math.sqrt(shape);
    DoubleUnaryOperator fit = mass -> mean + sd * NORMAL.inverseCumulativeProbability(mass);
    double joint =
        Densities.w1(mass -> Math.log(gamma.inverseCumulativeProbability(mass)), fit)
            / Math.sqrt(Gamma.trigamma(shape));
    double marginal =
        Densities.w1(gamma::inverseCumulativeProbability, fit.andThen(Math::exp))
            / Math.sqrt(shape);
    Approximation approximation =
        shift == 0
            ? new Approximation.Laplace()
            : new Approximation.GaussianFit(new double[] {mean}, Matrix.diagonal(sd * sd));
    int runs = 60;
    int[] misses = new int[3];
    for (long seed = 0; seed < runs; seed++) {
      Certificate found =
          DRIFTBOUND.run(
              DensityRequest.of(Densities.gammas(1, shape))
                  .withApproximation(approximation)
                  .withSeed(seed));
      Coefficient.Moments moments = found.coefficients().get(0).exact().orElseThrow();
      misses[0] += holds(found.whitened().w1(), joint) ? 0 : 1;
      misses[1] += holds(found.marginals().w1(), marginal) ? 0 : 1;
      misses[2] +=
          Math.abs(moments.mean() - shape) < 1e-9 * shape + 2.6 * moments.meanError() ? 0 : 1;
      assertThat(moments.meanError()).isLessThan(0.02 * moments.sd());
      assertThat(found.whitened().w1().upper().known().orElseThrow().basis())
          .isEqualTo(Basis.ASSUMED);
    }
    assertThat(Arrays.stream(misses).max().orElseThrow())
        .as(Arrays.toString(misses))
        .isLessThanOrEqualTo(allowedMisses(runs));
  }

  @Test
  void bracketsAMeanFieldFitOfACorrelatedNormal() {
    double rho = 0.95;
    double conditional = 1 - rho * rho;
    NamedDensity density =
        Densities.of(2, x -> normal(x[0], 0, 1) + normal(x[1], rho * x[0], Math.sqrt(conditional)));
    Certificate found =
        DRIFTBOUND.run(
            DensityRequest.of(density)
                .withApproximation(
                    new Approximation.GaussianFit(
                        new double[2], Matrix.diagonal(conditional, conditional))));
    // Whitened, the fit has the variances 1 + ρ and 1 − ρ.
    double w2 = Math.hypot(Math.sqrt(1 + rho) - 1, Math.sqrt(1 - rho) - 1);
    assertThat(found.whitened().w2().upper().known().orElseThrow().value())
        .isBetween(w2 - 1e-5, 1.02 * w2);
    assertThat(found.whitened().w1().lower().orElseThrow()).isBetween(0.75 * w2, w2);
    assertThat(holds(found.marginals().w1(), Math.sqrt(2 / Math.PI) * (1 - Math.sqrt(conditional))))
        .isTrue();
    assertThat(found.marginals().verdict()).isEqualTo(Verdict.EXCEEDS);
  }

  @Test
  void findsUnevenModesFromASaddleAndWeighsThem() {
    NamedDensity density =
        Densities.of(
            2,
            x ->
                Math.log(0.8 * Math.exp(normal(x[0], -3, 0.5)) + 0.2 * Math.exp(normal(x[0], 3, 1)))
                    + normal(x[1], 0, 1));
    Certificate found = DRIFTBOUND.run(DensityRequest.of(density));
    Coefficient first = found.coefficients().get(0);
    assertThat(first.approximateMean()).isCloseTo(-3, within(1e-4));
    assertThat(first.exact().orElseThrow().mean())
        .isCloseTo(-1.8, within(4 * first.exact().orElseThrow().meanError()));
    assertThat(found.warnings())
        .anyMatch(warning -> warning.contains("2 modes") && warning.contains("80%"));
    assertThat(holds(found.marginals().w1(), 1.2 / Math.sqrt(0.8 * 0.25 + 0.2 + 0.16 * 36)))
        .isTrue();
  }

  @Test
  void getsTheMomentsOfABanana() {
    NamedDensity banana =
        Densities.of(
            2,
            x -> normal(x[0], 0, 1) + normal(x[1], x[0] * x[0], 0.2),
            x -> {
              double pull = (x[1] - x[0] * x[0]) / 0.04;
              return new double[] {-x[0] + 2 * x[0] * pull, -pull};
            });
    for (long seed = 0; seed < 3; seed++) {
      Certificate found = DRIFTBOUND.run(DensityRequest.of(banana).withSeed(seed));
      Coefficient.Moments bent = found.coefficients().get(1).exact().orElseThrow();
      assertThat(found.diagnostics().orElseThrow().reliable())
          .as(found.warnings().toString())
          .isTrue();
      assertThat(bent.mean()).isCloseTo(1, within(4 * bent.meanError()));
      assertThat(bent.sd()).isCloseTo(Math.sqrt(2.04), withinPercentage(12));
    }
  }

  @ParameterizedTest
  @CsvSource({"0, importance sampling through a learnt map", "6400, HMC"})
  void aLearntMapServesManySkewedCoordinates(int size, String sampler) {
    DensityRequest request = DensityRequest.of(Densities.gammas(80, 3));
    Certificate found = DRIFTBOUND.run(size == 0 ? request : request.withSamples(size));
    GammaDistribution gamma = new GammaDistribution(3, 1);
    double truth =
        Densities.w1(
                gamma::inverseCumulativeProbability,
                mass -> 3 * Math.exp(NORMAL.inverseCumulativeProbability(mass) / Math.sqrt(3)))
            / Math.sqrt(3);
    assertThat(found.diagnostics().orElseThrow().sampler()).isEqualTo(sampler);
    assertThat(found.diagnostics().orElseThrow().reliable()).isTrue();
    assertThat(holds(found.marginals().w1(), truth)).isTrue();
    assertThat(found.coefficients().stream().map(one -> one.exact().orElseThrow()))
        .allMatch(one -> Math.abs(one.mean() - 3) < 4.5 * one.meanError() + 1e-9);
  }

  @Test
  void findsANarrowModeFarOffAmongWildScales() {
    NamedDensity density =
        Densities.of(
            3,
            x -> normal(x[0], 1e6, 1e-3) + normal(x[1], 0, 1e4) + normal(x[2], x[1] / 1e4, 1e-3),
            x -> {
              double pull = (x[2] - x[1] / 1e4) * 1e6;
              return new double[] {(1e6 - x[0]) * 1e6, -x[1] / 1e8 + pull / 1e4, -pull};
            });
    Certificate found = DRIFTBOUND.run(DensityRequest.of(density));
    assertThat(found.verdict()).isEqualTo(Verdict.WITHIN);
    assertThat(found.coefficients().get(0).approximateMean()).isCloseTo(1e6, within(1e-6));
    assertThat(found.coefficients().get(1).approximateSd()).isCloseTo(1e4, withinPercentage(0.01));
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        Arguments.of(
            Densities.of(
                3,
                x -> normal(x[0] + 1000 * x[2], 1, 1) + normal(x[1], 0, 1),
                x -> new double[] {1 - x[0] - 1000 * x[2], -x[1], 1000 * (1 - x[0] - 1000 * x[2])}),
            "not identified.*along ('x1', 'x3'|'x3', 'x1'),"),
        Arguments.of(Densities.of(2, x -> normal(x[0], 0, 1)), "not identified.*along 'x2',"),
        Arguments.of(
            Densities.of(
                2,
                x -> normal(x[0], 0, 1) - Math.log1p(Math.exp(-x[1])),
                x -> new double[] {-x[0], 1 / (1 + Math.exp(x[1]))}),
            "no smooth maximum.*along 'x2'\\."),
        Arguments.of(
            Densities.of(2, x -> -Vectors.dot(x, x) / 2, x -> new double[] {-x[0], -1.2 * x[1]}),
            "gradient does not match.*along 'x2'\\."),
        Arguments.of(
            Densities.of(1, x -> x[0] - x[0] * x[0] / 2, x -> new double[] {-x[0]}),
            "gradient does not match"),
        Arguments.of(Densities.of(1, x -> Double.NaN), "no finite log density"),
        Arguments.of(
            Densities.of(2, x -> 0, x -> new double[1]), "1 entries in a gradient, where 2"),
        Arguments.of(Densities.of(200_001, x -> 0), "200,001 coordinates"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void namesWhatIsWrong(NamedDensity density, String pattern) {
    assertThatThrownBy(() -> DRIFTBOUND.run(DensityRequest.of(density)))
        .isInstanceOf(InputException.class)
        .message()
        .containsPattern(pattern);
  }

  static Stream<Arguments> hopeless() {
    return Stream.of(
        Arguments.of(
            Densities.of(2, x -> normal(x[0], 0, 1) - Math.log1p(x[1] * x[1])),
            "tails are too heavy along 'x2':"),
        Arguments.of(
            Densities.of(4, x -> -2.5 * Math.log1p(Vectors.dot(x, x))), "tails are too heavy"),
        Arguments.of(Densities.of(1, x -> x[0] > -1 ? normal(x[0], 0, 1) : Double.NaN), "wall"));
  }

  @ParameterizedTest
  @MethodSource("hopeless")
  void givesNoUpperBoundWhereTheLadderFails(NamedDensity density, String reason) {
    int d = density.dimension();
    Certificate found =
        DRIFTBOUND.run(
            DensityRequest.of(density)
                .withTolerance(100)
                .withApproximation(
                    new Approximation.GaussianFit(new double[d], Matrix.identity(d))));
    assertThat(found.diagnostics().orElseThrow().reliable()).isFalse();
    assertThat(found.warnings()).anyMatch(warning -> warning.contains(reason));
    assertThat(found.whitened().w1().upper().known()).isEmpty();
    assertThat(found.marginals().w1().upper().known()).isEmpty();
    assertThat(found.verdict()).isNotEqualTo(Verdict.WITHIN);
  }

  @Test
  void theDrawsOfAKinkCanBeJudged(@TempDir Path folder) throws IOException {
    NamedDensity kink =
        Densities.of(1, x -> -Math.abs(x[0]), x -> new double[] {x[0] > 0 ? -1 : 1});
    Random random = new Random(1);
    Path file =
        Files.write(
            folder.resolve("draws.csv"),
            Stream.concat(
                    Stream.of("x1"),
                    Stream.generate(
                            () -> "" + (Math.log(random.nextDouble() / random.nextDouble()) + 0.5))
                        .limit(4000))
                .toList());
    Certificate found =
        DRIFTBOUND.run(
            DensityRequest.of(kink).withApproximation(Approximation.Draws.in(file.toString())));
    assertThat(found.diagnostics().orElseThrow().reliable()).isTrue();
    assertThat(holds(found.marginals().w1(), 0.5 / Math.sqrt(2))).isTrue();
    assertThat(found.verdict()).isEqualTo(Verdict.EXCEEDS);
  }

  @Test
  void drawsAreJudgedOnTheValuesThatTheyHoldWhateverStanCallsThem(@TempDir Path folder)
      throws IOException {
    NamedDensity density =
        NamedDensity.of(
            Densities.gammas(2, 9),
            List.of("m[1,2]", "one", "other", "unset"),
            x -> new double[] {Math.exp(x[0]), 1, x[1], Double.NaN});
    GammaDistribution gamma = new GammaDistribution(9, 1);
    gamma.reseedRandomGenerator(1);
    Path file =
        Files.write(
            folder.resolve("draws.csv"),
            Stream.concat(
                    Stream.of("lp__,one,m.1.2,extra"),
                    Stream.generate(() -> "0,1," + gamma.sample() + ",7").limit(8000))
                .toList());
    Certificate found =
        DRIFTBOUND.run(
            DensityRequest.of(density).withApproximation(Approximation.Draws.in(file.toString())));
    assertThat(found.coefficients()).extracting(Coefficient::name).containsExactly("m[1,2]", "one");
    assertThat(found.marginals().verdict()).isEqualTo(Verdict.WITHIN);
    assertThat(found.whitened().w1().lower()).isEmpty();
    assertThat(found.report().table().rows()).hasSize(2);
    assertThat(DRIFTBOUND.run(DensityRequest.of(density)).warnings())
        .anyMatch(warning -> warning.contains("left out: 'unset'"));
  }

  @Test
  void samplesAndExactDrawsAreOfTheNamedValues() {
    NamedDensity density = Densities.gammas(2, 3);
    for (Sample sample :
        List.of(
            DRIFTBOUND.run(SampleRequest.ofDensity(density, Sampler.Tuned.HMC)),
            DRIFTBOUND
                .run(DensityRequest.of(density).withExactDraws(true))
                .exactDraws()
                .orElseThrow())) {
      assertThat(sample.names()).containsExactly("rate1", "rate2");
      assertThat(sample.warnings()).isEmpty();
      Sample.Summary rate = sample.summaries().get(1);
      assertThat(rate.mean())
          .isCloseTo(3, within(5 * Math.sqrt(3 / rate.effectiveSize().orElseThrow())));
    }
    assertThatThrownBy(() -> DRIFTBOUND.run(SampleRequest.ofDensity(density, Sampler.Tuned.ZIGZAG)))
        .hasMessageContaining("rows of a regression");
  }

  @Test
  void aGaussianFitOfARegressionIsProvedToo(@TempDir Path folder) throws IOException {
    LinearModel linear = LinearModel.random(40, 1);
    double[] sds = Vectors.of(2, j -> 1 / Math.sqrt(linear.precision(j, i -> 1)));
    double[] mean = {linear.mean(0, i -> 1) + 0.3 * sds[0], linear.mean(1, i -> 1)};
    Certificate found =
        DRIFTBOUND.run(
            CertifyRequest.of(linear.write(folder))
                .withApproximation(
                    new Approximation.GaussianFit(
                        mean, Matrix.diagonal(sds[0] * sds[0], 0.36 * sds[1] * sds[1]))));
    assertThat(found.whitened().w2().proved().known().orElseThrow().value())
        .isCloseTo(0.5, within(1e-5));
    assertThat(found.whitened().w1().lower().orElseThrow()).isBetween(0.4, 0.5);
    assertThat(
            holds(
                new Bracket(
                    OptionalDouble.of(found.marginals().w1().lower().orElseThrow() - 1e-9),
                    found.marginals().w1().estimated(),
                    found.marginals().w1().proved()),
                0.4 * Math.sqrt(2 / Math.PI)))
        .isTrue();
    assertThat(found.marginals().worst()).contains("b");
  }
}
