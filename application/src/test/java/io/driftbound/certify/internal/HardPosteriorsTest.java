package io.driftbound.certify.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.Driftbound;
import io.driftbound.approximation.Approximation;
import io.driftbound.certificate.Coefficient;
import io.driftbound.certificate.Verdict;
import io.driftbound.certify.Certificate;
import io.driftbound.certify.DensityRequest;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.report.Datum;
import io.driftbound.report.Sink;
import io.driftbound.target.NamedDensity;
import io.driftbound.weights.internal.Weights;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Certificates of posteriors with no mode, hidden modes and long tails, against exact answers. */
class HardPosteriorsTest {
  private static final Driftbound DRIFTBOUND = Driftbound.create();

  /** The mass and the place of a spike that lies beside N(0, I), in three coordinates. */
  private static final double SHARE = 0.4;

  private static final double SPIKE = 9;
  private static final double SPIKE_SD = 0.01;

  @AfterAll
  static void close() {
    DRIFTBOUND.close();
  }

  private static String written(Certificate certificate, String format) throws IOException {
    StringWriter out = new StringWriter();
    DRIFTBOUND.adapter(Sink.class, format).write(certificate.report(), out);
    return out.toString();
  }

  /** What the JSON has at a pointer. */
  private static Datum at(Certificate certificate, String pointer) {
    Datum found = certificate.report().data();
    for (String key : pointer.substring(1).split("/", -1)) {
      found =
          found instanceof Datum.Items items
              ? items.values().get(Integer.parseInt(key))
              : ((Datum.Fields) found).values().get(key);
    }
    return found;
  }

  private static Coefficient.Moments moments(Certificate found, int place) {
    return found.coefficients().get(place).exact().orElseThrow();
  }

  /** The mean of the funnel's log sd, by quadrature with the effects integrated out. */
  private static double funnelsMean() {
    double[] logSds = Vectors.of(4000, i -> -30 + 0.01 * i);
    double[] logs =
        Arrays.stream(logSds)
            .map(
                v ->
                    v
                        - Math.exp(2 * v) / 2
                        + Vectors.sum(
                            Vectors.of(
                                4,
                                j ->
                                    Densities.normal(
                                        0.1 * (j + 1), 0, Math.hypot(3, Math.exp(v))))))
            .toArray();
    return Vectors.dot(Weights.fromLogs(logs), logSds);
  }

  @Test
  void aPosteriorWithNoModeGetsItsExactTableAndNoDistances() throws IOException {
    Certificate found = DRIFTBOUND.run(DensityRequest.of(Densities.funnel()).withExactDraws(true));
    assertThat(moments(found, 0).mean())
        .isCloseTo(funnelsMean(), within(4 * moments(found, 0).meanError()));
    assertThat(found.exactDraws()).isPresent();
    assertThat(written(found, "text").replaceAll("\\s+", " "))
        .startsWith("No smooth mode was found")
        .containsPattern("no smooth maximum.*along 'x1'")
        .doesNotContain("NaN", "Infinity");
    assertThat(written(found, "json")).containsPattern("\"approx_mean\" ?: ?null");
    assertThat(at(found, "/verdict")).isEqualTo(Datum.of("undecided"));
    assertThat(at(found, "/marginals/verdict")).isEqualTo(Datum.of("undecided"));
    assertThat(at(found, "/diagnostics/reliable")).isEqualTo(new Datum.Flag(true));
    assertThat(at(found, "/coefficients/0/mean")).isEqualTo(Datum.of(moments(found, 0).mean()));
    assertThat(
            List.of(
                "/distance/whitened/w1/lower",
                "/distance/whitened/w1/estimated",
                "/distance/original/w2/estimated",
                "/marginals/w1/upper",
                "/coefficients/0/approx_mean",
                "/coefficients/0/approx_sd",
                "/coefficients/0/approx_interval_low",
                "/coefficients/0/w1_upper"))
        .allMatch(pointer -> Datum.ABSENT.equals(at(found, pointer)));
  }

  /** The fit's log sd has mean 0, and two laws are at least as far apart as their means. */
  @Test
  void aGaussianFitNeedsNoMode() {
    Approximation fit = new Approximation.GaussianFit(new double[5], Matrix.identity(5));
    Certificate found =
        DRIFTBOUND.run(DensityRequest.of(Densities.funnel()).withApproximation(fit));
    assertThat(found.diagnostics().orElseThrow().reliable()).isTrue();
    assertThat(found.marginals().verdict()).isEqualTo(Verdict.EXCEEDS);
    assertThat(found.marginals().w1().upper().known().orElseThrow().value())
        .isGreaterThan(Math.abs(funnelsMean()) / moments(found, 0).sd());
  }

  private static void assertHasNoLaplaceApproximation(NamedDensity density, String pattern) {
    Certificate found = DRIFTBOUND.run(DensityRequest.of(density));
    assertThat(found.verdict()).isEqualTo(Verdict.UNDECIDED);
    assertThat(found.whitened().w1().lower()).isEmpty();
    assertThat(found.whitened().w1().upper().known()).isEmpty();
    assertThat(found.report().blocks().toString())
        .contains("no Laplace approximation")
        .containsPattern(pattern);
  }

  @Test
  void aFlatTopHasNoLaplaceApproximation() {
    assertHasNoLaplaceApproximation(
        Densities.of(2, x -> Densities.normal(x[0], 0, 1) - Math.pow(x[1], 4)),
        "no curvature.*along 'x2',");
  }

  @Test
  void aKinkHasNoLaplaceApproximation() {
    assertHasNoLaplaceApproximation(
        Densities.of(1, x -> -Math.abs(x[0]), x -> new double[] {x[0] > 0 ? -1 : 1}), "along 'x1'");
  }

  private static NamedDensity spiked() {
    Function<double[], double[]> logs =
        x ->
            new double[] {
              Math.log(1 - SHARE) + Vectors.sum(Vectors.of(3, j -> Densities.normal(x[j], 0, 1))),
              Math.log(SHARE)
                  + Vectors.sum(Vectors.of(3, j -> Densities.normal(x[j], SPIKE, SPIKE_SD)))
            };
    return Densities.of(
        3,
        x -> Weights.logSum(logs.apply(x)),
        x -> {
          double[] shares = Weights.fromLogs(logs.apply(x));
          return Vectors.of(
              3, j -> -shares[0] * x[j] + shares[1] * (SPIKE - x[j]) / (SPIKE_SD * SPIKE_SD));
        });
  }

  private static void assertWeighsBothModes(Certificate found) {
    assertThat(at(found, "/diagnostics/modes")).isEqualTo(new Datum.Whole(2));
    assertThat(found.diagnostics().orElseThrow().reliable()).isTrue();
    assertThat(moments(found, 0).mean())
        .isCloseTo(SHARE * SPIKE, within(4 * moments(found, 0).meanError()));
  }

  @Test
  void aModeThatOnlyAGaussianFitShowsIsWeighed() {
    Approximation fit =
        new Approximation.GaussianFit(
            Vectors.of(3, j -> SPIKE), Matrix.identity(3).times(SPIKE_SD * SPIKE_SD));
    Certificate found = DRIFTBOUND.run(DensityRequest.of(spiked()).withApproximation(fit));
    assertWeighsBothModes(found);
    assertThat(found.marginals().verdict()).isEqualTo(Verdict.EXCEEDS);
  }

  @Test
  void exactDrawsThatAloneShowAModeAreNotCalledWrong(@TempDir Path folder) throws IOException {
    Random random = new Random(1);
    Stream<String> rows =
        Stream.generate(() -> random.nextDouble() < SHARE)
            .map(
                spike ->
                    DoubleStream.generate(random::nextGaussian)
                        .limit(3)
                        .mapToObj(z -> Double.toString(spike ? SPIKE + SPIKE_SD * z : z))
                        .collect(Collectors.joining(",")))
            .limit(4000);
    Path file =
        Files.write(
            folder.resolve("draws.csv"), Stream.concat(Stream.of("x1,x2,x3"), rows).toList());
    Certificate found =
        DRIFTBOUND.run(
            DensityRequest.of(spiked()).withApproximation(Approximation.Draws.in(file.toString())));
    assertWeighsBothModes(found);
    assertThat(found.verdict()).isNotEqualTo(Verdict.EXCEEDS);
    assertThat(found.marginals().verdict()).isNotEqualTo(Verdict.EXCEEDS);
  }

  /** The errors' root mean square, in standard errors, has an sd of 0.11 if those are right. */
  @Test
  void anSdsErrorIsAsLargeAsItsMisses() {
    NamedDensity gamma = Densities.gammas(1, 3);
    NamedDensity root =
        NamedDensity.of(gamma, List.of("root"), x -> new double[] {Math.exp(x[0] / 2)});
    double exact = Math.sqrt(3 - Math.exp(2 * (Gamma.logGamma(3.5) - Gamma.logGamma(3))));
    double[] misses = new double[40];
    for (int seed = 0; seed < misses.length; seed++) {
      Certificate found = DRIFTBOUND.run(DensityRequest.of(root).withSeed(seed));
      double error = found.sdError("root").orElseThrow();
      misses[seed] = (moments(found, 0).sd() - exact) / error;
      assertThat(error).isLessThan(0.035 * exact);
      assertThat(at(found, "/coefficients/0/sd_mcse")).isEqualTo(Datum.of(error));
      assertThat(found.warnings()).isEmpty();
    }
    assertThat(Vectors.norm(misses) / Math.sqrt(misses.length)).isCloseTo(1, within(0.45));
  }

  /**
   * The top thousandth of a lognormal holds 3% of its variance at a log sd of 0.3, and over half at
   * 1.6.
   */
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void aLongTailIsNamedAndAShortOneIsNot(long seed) {
    NamedDensity lognormals =
        NamedDensity.of(
            Densities.of(2, x -> -Vectors.dot(x, x) / 2, x -> Vectors.scaled(-1, x)),
            List.of("mild", "wild"),
            x -> new double[] {Math.exp(0.3 * x[0]), Math.exp(1.6 * x[1])});
    assertThat(DRIFTBOUND.run(DensityRequest.of(lognormals).withSeed(seed)).warnings())
        .filteredOn(warning -> warning.startsWith("The tails of"))
        .singleElement()
        .asString()
        .contains("'wild'", "intervals")
        .doesNotContain("'mild'");
  }

  /**
   * The tolerances run from well under the distance to well over it, through the undecided ones.
   */
  @ParameterizedTest
  @ValueSource(doubles = {2, 12})
  void withOneCoordinateTheTwoVerdictsAgree(double shape) {
    NamedDensity density =
        Densities.of(
            1, x -> shape * x[0] - Math.exp(x[0]), x -> new double[] {shape - Math.exp(x[0])});
    List<Verdict> verdicts = new ArrayList<>();
    for (int step = 0; step < 30; step++) {
      double tolerance = (0.35 + 0.01 * step) / Math.sqrt(shape);
      Certificate found =
          DRIFTBOUND.run(DensityRequest.of(density).withTolerance(tolerance).withSeed(step));
      assertThat(found.marginals().verdict()).as("at %s", tolerance).isEqualTo(found.verdict());
      verdicts.add(found.verdict());
    }
    assertThat(verdicts).startsWith(Verdict.EXCEEDS).endsWith(Verdict.WITHIN);
  }

  /**
   * With a covariance this large, a test that is aimed by the posterior's own sample finds that
   * one's noise.
   */
  @Test
  void exactDrawsOfManyCoordinatesGetNoJointLowerEnd(@TempDir Path folder) throws IOException {
    int d = 60;
    Random random = new Random(1);
    List<String> lines =
        new ArrayList<>(List.of(String.join(",", Densities.of(d, x -> 0).names())));
    for (int s = 0; s < 6000; s++) {
      lines.add(
          DoubleStream.generate(
                  () -> Math.log(-Math.log(random.nextDouble() * random.nextDouble())))
              .limit(d)
              .mapToObj(Double::toString)
              .collect(Collectors.joining(",")));
    }
    NamedDensity density =
        Densities.of(
            d,
            x -> Arrays.stream(x).map(one -> 2 * one - Math.exp(one)).sum(),
            x -> Arrays.stream(x).map(one -> 2 - Math.exp(one)).toArray());
    Approximation draws =
        Approximation.Draws.in(Files.write(folder.resolve("draws.csv"), lines).toString());
    Certificate found =
        DRIFTBOUND.run(DensityRequest.of(density).withApproximation(draws).withSamples(2000));
    assertThat(found.whitened().w1().lower()).hasValue(0);
  }
}
