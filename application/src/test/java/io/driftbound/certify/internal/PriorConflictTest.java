package io.driftbound.certify.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.Driftbound;
import io.driftbound.certificate.Coefficient;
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
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Data far from a heavy-tailed prior, against quadrature. */
class PriorConflictTest {
  private static final Driftbound DRIFTBOUND = Driftbound.create();

  @TempDir private Path folder;

  @AfterAll
  static void close() {
    DRIFTBOUND.close();
  }

  private Model model(String formula, Family family, CharSequence table) throws IOException {
    return Model.of(Files.writeString(folder.resolve("data.csv"), table).toString(), formula)
        .withFamily(family);
  }

  private static final String HEAVY = "slopes ~ student_t(3, 0, 1)";

  /** So small a column needs a coefficient thousands of the prior's scales from its centre. */
  private static final double UNIT = 1e-3;

  /** The posterior of a slope with that prior, from the likelihood of its effect on a row. */
  private static Quadrature slope(DoubleUnaryOperator logLikelihood) {
    return Quadrature.of(
        -2000,
        8000,
        100_000,
        b -> logLikelihood.applyAsDouble(UNIT * b) - 2 * Math.log1p(b * b / 3));
  }

  static Stream<Arguments> families() {
    return Stream.of(
        Arguments.of(Family.logistic(), "1 1 1 1 1 1 1 0"),
        Arguments.of(Family.probit(), "1 1 1 1 1 1 1 0"),
        Arguments.of(Family.poisson(), "2 4 3 1 5 3 2 4"),
        Arguments.of(Family.negativeBinomial(2), "2 9 3 0 5 3 2 7"),
        Arguments.of(Family.gaussian(1), "2 1 0 1 3 0 1 2"));
  }

  @ParameterizedTest
  @MethodSource("families")
  void findsTheModeAtTheData(Family family, String responses) throws IOException {
    double[] y = Arrays.stream(responses.split(" ")).mapToDouble(Double::parseDouble).toArray();
    String table = "y,x\n0,0\n" + (responses + " ").replace(" ", "," + UNIT + "\n").repeat(14);
    Model model = model("y ~ 0 + x", family, table).withPriorOn(HEAVY);

    slope(eta -> 14 * Arrays.stream(y).map(one -> family.logLikelihood(one, eta)).sum())
        .assertMoments(DRIFTBOUND.run(CertifyRequest.of(model)), "x", b -> b);
  }

  /** With a flat prior, sigma integrates out to a power of the sum of squares. */
  @Test
  void findsItWhereSigmaCouldExcuseThePrior() throws IOException {
    String table = "y,x\n" + ("1," + UNIT + "\n3," + UNIT + "\n").repeat(25);
    Model model =
        model("y ~ 0 + x", Family.gaussian(), table).withPrior(new Prior.Flat()).withPriorOn(HEAVY);

    slope(eta -> -24.5 * Math.log1p((eta - 2) * (eta - 2)))
        .assertMoments(DRIFTBOUND.run(CertifyRequest.of(model)), "x", b -> b);
  }

  /** Each row informs one coefficient, so they are independent. Only some can afford the data. */
  @Test
  void choosesForEachCoefficient() throws IOException {
    double[] effects = {2, 0.1, 3, 0.2};
    StringBuilder table = new StringBuilder("y,x0,x1,x2,x3\n");
    for (int j = 0; j < effects.length; j++) {
      table.append(
          (effects[j] + ",0".repeat(j) + "," + UNIT + ",0".repeat(3 - j) + "\n").repeat(25));
    }
    Certificate found =
        DRIFTBOUND.run(
            CertifyRequest.of(model("y ~ 0 + .", Family.gaussian(1), table).withPriorOn(HEAVY)));

    for (int j = 0; j < effects.length; j++) {
      double effect = effects[j];
      Quadrature exact = slope(eta -> -12.5 * (eta - effect) * (eta - effect));
      Coefficient.Moments moments = found.coefficients().get(j).exact().orElseThrow();
      assertThat(moments.mean())
          .isCloseTo(
              exact.mean(b -> b), within(4.5 * moments.meanError() + 0.01 * exact.sd(b -> b)));
    }
  }

  /** The column is balanced within each group, so its likelihood is free of their effects. */
  private Model grouped(double effect) throws IOException {
    SplittableRandom random = new SplittableRandom(4);
    StringBuilder table = new StringBuilder("y,x,g\n");
    for (int g = 0; g < 10; g++) {
      double level = random.nextGaussian();
      for (int i = 0; i < 4; i++) {
        int sign = i % 2 == 0 ? 1 : -1;
        table.append(
            (level + sign * effect + (i < 2 ? 1 : -1)) + "," + sign * UNIT + "," + g + "\n");
      }
    }
    return model("y ~ x + (1 | g)", Family.gaussian(1), table).withPriorOn(HEAVY);
  }

  @Test
  void findsItBesideGroupTerms() throws IOException {
    slope(eta -> -20 * (eta - 2) * (eta - 2))
        .assertMoments(DRIFTBOUND.run(CertifyRequest.of(grouped(2))), "x", b -> b);
  }

  /** The data are too weak to move the slope, and only cut off its prior's tails. */
  @Test
  void keepsThePriorsTailsBesideGroupTerms() throws IOException {
    Model model = grouped(0).withPriorOn("x ~ cauchy(0, 20)");

    Quadrature.of(-1000, 1000, 4000, b -> -20 * Math.pow(UNIT * b, 2) - Math.log1p(b * b / 400))
        .assertMoments(DRIFTBOUND.run(CertifyRequest.of(model)), "x", b -> b);
  }

  @Test
  void trustsNoSampleOfGroupTermsWhereBothModesHaveMass() throws IOException {
    Quadrature exact = slope(eta -> -20 * (eta - 1) * (eta - 1));
    Certificate found = DRIFTBOUND.run(CertifyRequest.of(grouped(1)).withSamples(200));

    assertThat(exact.mean(b -> b > 100 ? 1 : 0)).isBetween(0.05, 0.95);
    assertThat(found.diagnostics().orElseThrow().reliable()).isFalse();
    assertThat(found.warnings()).anyMatch(text -> text.contains("conflict with the prior on 'x'"));
  }
}
