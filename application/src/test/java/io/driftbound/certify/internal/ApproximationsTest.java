package io.driftbound.certify.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.driftbound.Driftbound;
import io.driftbound.approximation.Approximation;
import io.driftbound.approximation.LangevinScheme;
import io.driftbound.certificate.Bracket;
import io.driftbound.certificate.Coefficient;
import io.driftbound.certificate.Distances;
import io.driftbound.certify.Certificate;
import io.driftbound.certify.CertifyRequest;
import io.driftbound.chain.StepSizes;
import io.driftbound.design.Model;
import io.driftbound.failure.InputException;
import io.driftbound.glm.Family;
import io.driftbound.glm.Prior;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.reference.internal.GaussianNorm;
import io.driftbound.report.Block;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every approximation's bracket against a distance that is known exactly. */
class ApproximationsTest {
  private static final Driftbound DRIFTBOUND = Driftbound.create();
  private static final LinearModel LINEAR = LinearModel.random(40, 1);
  private static final Model ANES = Model.of("../examples/anes96.csv", "vote ~ .");

  @TempDir private Path folder;

  @AfterAll
  static void close() {
    DRIFTBOUND.close();
  }

  private static Certificate certify(Model model, Approximation approximation) {
    return DRIFTBOUND.run(
        CertifyRequest.of(model).withApproximation(approximation).withSamples(400));
  }

  private static LangevinScheme.Gradient gradient(String name) {
    return name.equals("ula") ? new LangevinScheme.Exact() : new LangevinScheme.Taylor();
  }

  /** Checks the brackets against a product of normals with these whitened means and sds. */
  private static void assertHolds(
      Certificate certificate, double[] means, double[] sds, double looseness) {
    double w2 = Math.hypot(Vectors.norm(means), Math.hypot(sds[0] - 1, sds[1] - 1));
    double[] marginals = Vectors.of(2, j -> GaussianNorm.folded(means[j], sds[j] - 1));
    Distances found = certificate.whitened();
    assertThat(found.w2().lower().orElseThrow()).isLessThanOrEqualTo(w2);
    assertThat(found.w2().proved().known().orElseThrow().value()).isGreaterThanOrEqualTo(w2);
    assertThat(found.w2().estimated().known().orElseThrow().value()).isBetween(w2, looseness * w2);
    assertThat(found.w1().upper().known().orElseThrow().value())
        .isGreaterThanOrEqualTo(Vectors.norm(marginals));
    double[] scales = Vectors.of(2, j -> 1 / Math.sqrt(LINEAR.precision(j, i -> 1)));
    double original =
        Vectors.norm(Vectors.of(2, j -> scales[j] * Math.hypot(means[j], sds[j] - 1)));
    assertThat(original)
        .isBetween(
            certificate.original().w2().lower().orElseThrow(),
            certificate.original().w2().upper().known().orElseThrow().value());
    for (int j = 0; j < 2; j++) {
      Coefficient coefficient = certificate.coefficients().get(j);
      assertThat(marginals[j])
          .isBetween(
              coefficient.w1().lower().orElseThrow() - 1e-9,
              coefficient.w1().upper().known().orElseThrow().value() + 1e-9);
      assertThat(coefficient.approximateSd())
          .isCloseTo(scales[j] * sds[j], withinPercentage(looseness > 2 ? 12 : 1e-4));
    }
    assertThat(
            certificate.sources().stream()
                .mapToDouble(source -> source.estimated().known().orElseThrow().value())
                .sum())
        .isCloseTo(found.w1().estimated().known().orElseThrow().value(), withinPercentage(1e-6));
  }

  @ParameterizedTest
  @CsvSource({
    "agula, 200, 0.5, 0, true, discretisation", "agula, 3, 0.02, 0, true, unfinished_mixing",
        "agula, 30, 0.01, 0.5, false, ",
    "ula, 200, 0.5, 0, true, discretisation", "ula, 3, 0.02, 0, true, unfinished_mixing",
        "ula, 30, 0.01, 0.5, false, ",
    "ula, 400, 0.02, 0, true, discretisation", "ula, 50, 2.5, 0.5, true, discretisation"
  })
  void aChainOnAGaussianIsBracketed(
      String name,
      int steps,
      double size,
      double decay,
      boolean preconditioned,
      String largestSource)
      throws IOException {
    StepSizes sizes = new StepSizes(size, decay);
    double[] sds =
        Vectors.of(
            2,
            j -> {
              double variance = 0;
              for (int i = 1; i <= steps; i++) {
                double h = sizes.at(i) * (preconditioned ? 1 : LINEAR.precision(j, row -> 1));
                variance = (1 - h) * (1 - h) * variance + 2 * h;
              }
              return Math.sqrt(variance);
            });
    Certificate certificate =
        certify(
            LINEAR.write(folder),
            new Approximation.Langevin(
                new LangevinScheme(gradient(name), sizes, preconditioned), steps));
    assertHolds(certificate, new double[2], sds, 1.001);
    if (largestSource != null) {
      assertThat(
              Collections.max(
                      certificate.sources(),
                      Comparator.comparingDouble(
                          source -> source.estimated().known().orElseThrow().value()))
                  .name())
          .isEqualTo(largestSource);
    }
  }

  /**
   * SGLD is not Gaussian, but its variance follows a recursion, and W2 is at least the gap in sds.
   */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void sgldIsAboveItsExactErrorInSpread(boolean controlled) throws IOException {
    double h = 0.1;
    int batch = 4;
    double squares = 0;
    Certificate certificate =
        certify(
            LINEAR.write(folder),
            new Approximation.Langevin(
                LangevinScheme.of(new LangevinScheme.Minibatch(batch, controlled), h), 150));
    for (int column = 0; column < 2; column++) {
      int j = column;
      double precision = LINEAR.precision(j, i -> 1);
      double mode = LINEAR.mean(j, i -> 1);
      double[] slopes =
          Vectors.of(
              40,
              i ->
                  40
                      * LINEAR.x()[i][j]
                      * (LINEAR.y()[i] - LINEAR.x()[i][j] * mode)
                      / Math.sqrt(precision));
      double[] weights = Vectors.of(40, i -> 40 * Math.pow(LINEAR.x()[i][j], 2) / precision);
      double variance =
          (2 + (controlled ? 0 : h * variance(slopes) / batch))
              / (2 - h - h * variance(weights) / batch);
      assertThat(certificate.coefficients().get(j).approximateSd())
          .isCloseTo(Math.sqrt(variance / precision), withinPercentage(10));
      squares += Math.pow(Math.sqrt(variance) - 1, 2);
    }
    assertThat(certificate.whitened().w2().estimated().known().orElseThrow().value())
        .isBetween(
            Math.sqrt(squares), certificate.whitened().w2().proved().known().orElseThrow().value());
    assertThat(certificate.sources().get(3).estimated().known().orElseThrow().value())
        .isGreaterThan(certificate.whitened().w1().estimated().known().orElseThrow().value() / 2);
  }

  private static double variance(double[] values) {
    return Vectors.dot(values, values) / values.length
        - Math.pow(Vectors.sum(values) / values.length, 2);
  }

  @Test
  void aCoresetIsAtItsBuresDistance() throws IOException {
    IntToDoubleFunction weight = i -> LINEAR.coreset()[i];
    double[] root = Vectors.of(2, j -> Math.sqrt(LINEAR.precision(j, i -> 1)));
    assertHolds(
        certify(LINEAR.write(folder), new Approximation.Coreset("w")),
        Vectors.of(2, j -> root[j] * (LINEAR.mean(j, weight) - LINEAR.mean(j, i -> 1))),
        Vectors.of(2, j -> root[j] / Math.sqrt(LINEAR.precision(j, weight))),
        1.001);
  }

  @Test
  void aSubsampleIsWeightedUpAndIgnoresWhereItsLinesAre() throws IOException {
    Model model = LinearModel.random(2000, 2).write(folder);
    Coefficient first = certify(model, new Approximation.Subsample(600)).coefficients().get(0);
    assertThat(first.approximateSd())
        .isCloseTo(first.exact().orElseThrow().sd(), withinPercentage(15));
    assertThat(
            certify(model, new Approximation.Subsample(2000))
                .whitened()
                .w1()
                .proved()
                .known()
                .orElseThrow()
                .value())
        .isZero();
    assertThatThrownBy(() -> certify(model, new Approximation.Subsample(2001)))
        .hasMessageContaining("at most the 2,000 rows");
    Path file = Path.of(model.data().location());
    Files.writeString(file, "# A comment\n" + Files.readString(file));
    assertThat(
            certify(model, new Approximation.Subsample(600))
                .coefficients()
                .get(0)
                .approximateMean())
        .isEqualTo(first.approximateMean());
  }

  /**
   * On a skewed posterior of one coefficient, W1 from a large sample of the chain and quadrature.
   */
  @ParameterizedTest
  @CsvSource({"0.3, 40", "0.03, 200", "0.05, 5"})
  void ulaOnASkewedPosteriorIsBracketed(double h, int steps) throws IOException {
    Model model =
        Model.of(
                Files.writeString(folder.resolve("counts.csv"), "y\n1\n3\n0\n2\n").toString(),
                "y ~ 1")
            .withFamily(Family.poisson())
            .withPrior(new Prior.Flat());
    // exp(x) is Gamma(6, 4), so the whitened log density is √6 z − 6 exp(z/√6).
    double root = Math.sqrt(6);
    Random random = new Random(1);
    double[] ends =
        Vectors.of(
            50_000,
            c -> {
              double z = 0;
              for (int i = 0; i < steps; i++) {
                z += h * root * (1 - Math.exp(z / root)) + Math.sqrt(2 * h) * random.nextGaussian();
              }
              return z;
            });
    Arrays.sort(ends);
    double[] density =
        Vectors.of(
            4000, i -> Math.exp(root * (i / 200.0 - 12) - 6 * Math.exp((i / 200.0 - 12) / root)));
    double total = Vectors.sum(density);
    double mass = 0;
    double w1 = 0;
    for (int i = 0; i < density.length; i++) {
      mass += density[i] / total;
      w1 +=
          Math.abs(mass - (-Arrays.binarySearch(ends, (i + 0.5) / 200 - 12) - 1.0) / ends.length)
              / 200;
    }
    Bracket bracket =
        certify(
                model,
                new Approximation.Langevin(LangevinScheme.of(new LangevinScheme.Exact(), h), steps))
            .whitened()
            .w1();
    double noise = 0.015;
    assertThat(w1)
        .isBetween(
            bracket.lower().orElseThrow() - noise,
            bracket.estimated().known().orElseThrow().value() + noise);
    assertThat(bracket.estimated().known().orElseThrow().value()).isLessThan(2.5 * w1 + 0.1);
    assertThat(bracket.proved().known()).isEmpty();
  }

  @Test
  void theCorrectedApproximationBeatsThePlainOneOnAnes() {
    Certificate plain = DRIFTBOUND.run(CertifyRequest.of(ANES));
    Certificate corrected =
        DRIFTBOUND.run(CertifyRequest.of(ANES).withApproximation(new Approximation.Corrected()));
    assertThat(corrected.whitened().w1().estimated().known().orElseThrow().value())
        .isLessThan(plain.whitened().w1().lower().orElseThrow());
    assertThat(corrected.whitened().w1().proved().known().orElseThrow().value())
        .isLessThan(plain.whitened().w1().proved().known().orElseThrow().value());
  }

  @ParameterizedTest
  @ValueSource(strings = {"ula", "agula"})
  void theStepThatADivergenceSuggestsIsStable(String name) {
    Function<Double, Certificate> run =
        size ->
            DRIFTBOUND.run(
                CertifyRequest.of(ANES)
                    .withSamples(100)
                    .withApproximation(
                        new Approximation.Langevin(
                            new LangevinScheme(gradient(name), StepSizes.constant(size), false),
                            60)));
    assertThatThrownBy(() -> run.apply(0.5))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("diverged at step")
        .satisfies(
            e ->
                assertThat(
                        run.apply(
                                Double.valueOf(
                                    e.getMessage().replaceAll(".*; step size (\\S+) .*", "$1")))
                            .whitened()
                            .w1()
                            .estimated()
                            .known()
                            .orElseThrow()
                            .value())
                    .isLessThan(5));
  }

  @Test
  void theWorstMarginalIsDrawnOverItsExactDensity() throws IOException {
    Model model =
        Model.of(
                Files.writeString(folder.resolve("counts.csv"), "y\n1\n3\n0\n2\n").toString(),
                "y ~ 1")
            .withFamily(Family.poisson())
            .withPrior(new Prior.Flat());
    List<Block> blocks = DRIFTBOUND.run(CertifyRequest.of(model)).report().blocks();
    assertThat(blocks).filteredOn(Block.Ranges.class::isInstance).hasSize(2);
    Block.Series exact =
        blocks.stream()
            .filter(Block.Plot.class::isInstance)
            .map(Block.Plot.class::cast)
            .findFirst()
            .orElseThrow()
            .series()
            .get(0);
    for (int i = 0; i < exact.x().length; i++) {
      double x = exact.x()[i];
      assertThat(exact.y()[i])
          .isCloseTo(Math.pow(4, 6) / 120 * Math.exp(6 * x - 4 * Math.exp(x)), within(0.01));
    }
  }
}
