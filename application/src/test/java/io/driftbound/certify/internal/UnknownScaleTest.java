package io.driftbound.certify.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.Driftbound;
import io.driftbound.certificate.Bracket;
import io.driftbound.certify.Certificate;
import io.driftbound.certify.CertifyRequest;
import io.driftbound.design.Model;
import io.driftbound.glm.Family;
import io.driftbound.glm.Prior;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.CauchyDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Regressions with an unknown scale or other priors, against closed forms and quadrature. */
class UnknownScaleTest {
  private static final Driftbound DRIFTBOUND = Driftbound.create();

  @TempDir private Path folder;

  @AfterAll
  static void close() {
    DRIFTBOUND.close();
  }

  private Model model(String formula, Family family, String table) throws IOException {
    return Model.of(Files.writeString(folder.resolve("data.csv"), table).toString(), formula)
        .withFamily(family);
  }

  /** Under a flat prior the slope is Student's t, and RSS/σ² is χ² on n − 3 degrees of freedom. */
  @ParameterizedTest
  @CsvSource({"14, 0, 1", "60, 1e7, 1e-3", "400, -3, 1e9"})
  void coversTheConjugateRegression(int rows, double centre, double unit) throws IOException {
    SplittableRandom random = new SplittableRandom(rows);
    SimpleRegression leastSquares = new SimpleRegression();
    StringBuilder table = new StringBuilder("y,x\n");
    for (int i = 0; i < rows; i++) {
      double x = centre + random.nextGaussian();
      double y = unit * (2 * (x - centre) + random.nextGaussian());
      leastSquares.addData(x, y);
      table.append(y + "," + x + "\n");
    }
    Model model = model("y ~ x", Family.gaussian(), table.toString()).withPrior(new Prior.Flat());
    double squares = leastSquares.getSumSquaredErrors();
    double mode = Math.log(squares / (rows - 1)) / 2;
    Quadrature logSigma =
        Quadrature.of(
            mode - 3, mode + 4, 40_000, t -> (3 - rows) * t - squares * Math.exp(-2 * t) / 2);
    double truth = logSigma.distance(Math::exp, mode, 1 / Math.sqrt(2.0 * (rows - 1)));
    int misses = 0;
    for (long seed = 0; seed < 20; seed++) {
      Certificate found = DRIFTBOUND.run(CertifyRequest.of(model).withSeed(seed));
      Bracket w1 = Quadrature.coefficient(found, "sigma").w1();
      misses +=
          w1.lower().orElseThrow() <= truth && truth <= w1.upper().known().orElseThrow().value()
              ? 0
              : 1;
      logSigma.assertMoments(found, "sigma", Math::exp);
      Quadrature.assertMoments(
          found,
          "x",
          leastSquares.getSlope(),
          Math.sqrt(squares / (rows - 5) / leastSquares.getXSumSquares()));
    }
    // A 99% bracket misses three times in twenty once in a thousand trials.
    assertThat(misses).isLessThan(3);
  }

  @Test
  void findsTheDispersionOfCounts() throws IOException {
    int[] counts = {0, 3, 41, 2, 15, 7, 0, 19, 4, 4, 1, 26, 9, 0, 12, 5};
    DoubleBinaryOperator joint =
        (eta, t) ->
            t
                - Math.exp(t)
                - eta * eta / 12.5
                + Arrays.stream(counts)
                    .mapToDouble(
                        y ->
                            Gamma.logGamma(y + Math.exp(t))
                                - Gamma.logGamma(Math.exp(t))
                                + y * eta
                                + Math.exp(t) * t
                                - (y + Math.exp(t)) * Math.log(Math.exp(t) + Math.exp(eta)))
                    .sum();
    String table =
        Arrays.stream(counts).mapToObj(y -> y + "\n").collect(Collectors.joining("", "y\n", ""));
    Certificate found =
        DRIFTBOUND.run(CertifyRequest.of(model("y ~ 1", Family.negativeBinomial(), table)));
    Quadrature.of(-4, 3, 150, t -> logIntegral(0, 6, eta -> joint.applyAsDouble(eta, t)))
        .assertMoments(found, "dispersion", Math::exp);
    Quadrature.of(0, 6, 150, eta -> logIntegral(-4, 3, t -> joint.applyAsDouble(eta, t)))
        .assertMoments(found, "(Intercept)", eta -> eta);
  }

  private static double logIntegral(double from, double to, DoubleUnaryOperator logDensity) {
    return Math.log(
        IntStream.range(0, 150)
            .mapToDouble(i -> Math.exp(logDensity.applyAsDouble(from + (to - from) * i / 150)))
            .sum());
  }

  static Stream<Arguments> laws() {
    return Stream.of(
        law("normal(-1, 0.5)", new NormalDistribution(-1, 0.5)::logDensity),
        law("student_t(4, 1/2, 0.3)", b -> new TDistribution(null, 4).logDensity((b - 0.5) / 0.3)),
        law("cauchy(0, 0.4)", new CauchyDistribution(0, 0.4)::logDensity),
        law("exponential(2)", b -> b > 0 ? -2 * b : Double.NEGATIVE_INFINITY),
        law("gamma(3, 4)", b -> b > 0 ? 2 * Math.log(b) - 4 * b : Double.NEGATIVE_INFINITY),
        law("inv_gamma(3, 2)", b -> b > 0 ? -4 * Math.log(b) - 2 / b : Double.NEGATIVE_INFINITY),
        law("flat", b -> 0));
  }

  private static Arguments law(String text, DoubleUnaryOperator logDensity) {
    return Arguments.of(text, logDensity);
  }

  /** With the intercept flat, the slope's likelihood is N(0.9, 1/5). */
  @ParameterizedTest
  @MethodSource("laws")
  void putsEachLawOnACoefficient(String law, DoubleUnaryOperator logPrior) throws IOException {
    Model model =
        model("y ~ x", Family.gaussian(1), "y,x\n1,1\n3,2\n3,3\n4,4\n")
            .withPriorOn("slopes ~ normal(50, 0.001)")
            .withPriorOn("intercept ~ flat")
            .withPriorOn("x ~ " + law);
    Quadrature.of(-5, 5, 4000, b -> logPrior.applyAsDouble(b) - 2.5 * (b - 0.9) * (b - 0.9))
        .assertMoments(DRIFTBOUND.run(CertifyRequest.of(model)), "x", b -> b);
  }

  @Test
  void normalPriorsKeepTheProofAndTheInterceptHasTwoMeanings() throws IOException {
    Model model =
        model("y ~ x", Family.gaussian(1), "y,x\n1,1\n3,2\n3,3\n4,4\n")
            .withPriorOn("x ~ normal(2, 1e-4)");
    Certificate centred =
        DRIFTBOUND.run(CertifyRequest.of(model.withPriorOn("intercept ~ normal(7, 1e-4)")));
    Certificate written =
        DRIFTBOUND.run(CertifyRequest.of(model.withPriorOn("(Intercept) ~ normal(7, 1e-4)")));
    assertThat(centred.whitened().w1().proved().known().orElseThrow().value()).isLessThan(1e-6);
    assertThat(centred.coefficients().get(0).approximateMean())
        .isCloseTo(7 - 2 * 2.5, within(1e-4));
    assertThat(written.coefficients().get(0).approximateMean()).isCloseTo(7, within(1e-4));
  }
}
