package io.driftbound.certify.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.Driftbound;
import io.driftbound.certificate.Basis;
import io.driftbound.certificate.Coefficient;
import io.driftbound.certify.Certificate;
import io.driftbound.certify.CertifyRequest;
import io.driftbound.design.Model;
import io.driftbound.glm.Family;
import io.driftbound.glm.Prior;
import io.driftbound.linalg.internal.Vectors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Gaussian regressions with an unknown sigma and normal priors, against exact answers. */
class SigmaQuadratureTest {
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

  private static void assertExact(Certificate found, String name, double mean, double sd) {
    Coefficient.Moments moments = Quadrature.coefficient(found, name).exact().orElseThrow();
    assertThat(moments.meanError()).as(name).isZero();
    assertThat(moments.mean()).as(name).isCloseTo(mean, within(1e-5 * sd));
    assertThat(moments.sd()).as(name).isCloseTo(sd, within(1e-5 * sd));
  }

  /** Rows of ±1 about a mean, so that the sum of squares is their number. */
  private static String about(double mean, int rows) {
    return "y\n" + ((mean - 1) + "\n" + (mean + 1) + "\n").repeat(rows / 2);
  }

  /**
   * Either the mean is at the data, or it is at its N(0, 1) prior and sigma is large. The first
   * case has no conflict, the second has mass at both modes, and the last has it all at the prior.
   */
  @ParameterizedTest
  @CsvSource({"0.5, 1", "9.5, 2", "3000, 1"})
  void integratesEveryModeOfSigma(double mean, int modes) throws IOException {
    int rows = 20;
    Model model =
        model("y ~ 1", Family.gaussian(), about(mean, rows))
            .withPrior(new Prior.Flat())
            .withPriorOn("intercept ~ normal(0, 1)");
    DoubleUnaryOperator variance = t -> 1 + Math.exp(2 * t) / rows;
    Quadrature logSigma =
        Quadrature.of(
            -3,
            14,
            100_000,
            t ->
                (2 - rows) * t
                    - rows * Math.exp(-2 * t) / 2
                    - Math.log(variance.applyAsDouble(t)) / 2
                    - mean * mean / variance.applyAsDouble(t) / 2);
    DoubleUnaryOperator centre = t -> mean / variance.applyAsDouble(t);
    Certificate found = DRIFTBOUND.run(CertifyRequest.of(model));

    assertExact(found, "sigma", logSigma.mean(Math::exp), logSigma.sd(Math::exp));
    assertExact(
        found,
        "(Intercept)",
        logSigma.mean(centre),
        Math.hypot(
            logSigma.sd(centre), Math.sqrt(logSigma.mean(t -> 1 - 1 / variance.applyAsDouble(t)))));
    assertThat(found.diagnostics().orElseThrow().sampler()).isEqualTo("quadrature over sigma");
    assertThat(found.diagnostics().orElseThrow().reliable()).isTrue();
    assertThat(found.warnings().stream().filter(text -> text.contains("2 modes")))
        .hasSize(modes - 1);

    DoubleUnaryOperator profile =
        t ->
            (1 - rows) * t
                - rows * Math.exp(-2 * t) / 2
                - mean * mean / variance.applyAsDouble(t) / 2;
    double top =
        logSigma.points()[Vectors.placeOfMax(Quadrature.of(-3, 14, 100_000, profile).weights())];
    assertThat(found.coefficients().get(0).approximateMean())
        .isCloseTo(centre.applyAsDouble(top), within(2e-3));
  }

  @Test
  void restsOnNoSearch() throws IOException {
    Model model = model("y ~ x", Family.gaussian(), "y,x\n1,1\n3,2\n2,3\n5,4\n4,5\n7,6\n");
    Certificate found = DRIFTBOUND.run(CertifyRequest.of(model));
    Certificate searched = DRIFTBOUND.run(CertifyRequest.of(model.withPriorOn("x ~ cauchy(0, 5)")));

    assertThat(Quadrature.coefficient(found, "x").w1().upper().known().orElseThrow().basis())
        .isEqualTo(Basis.ESTIMATED);
    assertThat(found.report().blocks().toString()).doesNotContain("search for modes");
    assertThat(searched.report().blocks().toString()).contains("search for modes");
  }

  /** The spike is far narrower than the grid's step, and has nearly all the mass. */
  @Test
  void findsASpikeInThePriorOfSigma() throws IOException {
    Model model =
        model("y ~ 1", Family.gaussian(), about(0, 10))
            .withPrior(new Prior.Flat())
            .withPriorOn("sigma ~ student_t(9, 3, 1e-4)");

    assertExact(DRIFTBOUND.run(CertifyRequest.of(model)), "(Intercept)", 0, 3 / Math.sqrt(10));
  }

  /** With two equal columns, the data say nothing of the difference of their coefficients. */
  @Test
  void leavesToThePriorWhatTheDataCannotTell() throws IOException {
    Model model =
        model("y ~ 0 + a + b", Family.gaussian(), "y,a,b\n" + "1,1,1\n-1,1,1\n".repeat(6))
            .withPrior(new Prior.Normal(2))
            .withPriorOn("sigma ~ exponential(1)");
    DoubleUnaryOperator precision = t -> 0.125 + 12 * Math.exp(-2 * t);
    Quadrature logSigma =
        Quadrature.of(
            -3,
            5,
            20_000,
            t ->
                -11 * t
                    - Math.exp(t)
                    - 6 * Math.exp(-2 * t)
                    - Math.log(precision.applyAsDouble(t)) / 2);

    assertExact(
        DRIFTBOUND.run(CertifyRequest.of(model)),
        "a",
        0,
        Math.sqrt(8 + logSigma.mean(t -> 1 / precision.applyAsDouble(t))) / 2);
  }

  @Test
  void givesNoMomentsWhereThereAreNone() throws IOException {
    Model model = model("y ~ 1", Family.gaussian(), about(0, 4)).withPrior(new Prior.Flat());
    Certificate found = DRIFTBOUND.run(CertifyRequest.of(model).withSamples(400));

    assertThat(found.diagnostics().orElseThrow().reliable()).isFalse();
    assertThat(Quadrature.coefficient(found, "sigma").w1().upper().known()).isEmpty();
  }
}
