package io.driftbound.certify.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.driftbound.Driftbound;
import io.driftbound.approximation.Approximation;
import io.driftbound.certificate.Coefficient;
import io.driftbound.certificate.Verdict;
import io.driftbound.certify.Certificate;
import io.driftbound.certify.DensityRequest;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.target.NamedDensity;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a file of draws says of itself, for a posterior that is Gaussian in a, b and log s. */
class StatedDrawsTest {
  private static final Driftbound DRIFTBOUND = Driftbound.create();
  private static final double[] MEAN = {40, -1, 0.5};
  private static final double[] SD = {2, 0.01, 0.2};

  @TempDir private Path folder;

  @AfterAll
  static void close() {
    DRIFTBOUND.close();
  }

  /** The first two coordinates have this correlation. */
  private record Posterior(double correlation) implements NamedDensity {
    double[] at(double[] z) {
      double second = correlation * z[0] + Math.sqrt(1 - correlation * correlation) * z[1];
      return Vectors.of(3, j -> MEAN[j] + SD[j] * (j == 1 ? second : z[j]));
    }

    double log(double[] x) {
      return Vectors.dot(Vectors.minus(x, MEAN), gradient(x)) / 2;
    }

    double[] gradient(double[] x) {
      double[] u = Vectors.of(3, j -> (x[j] - MEAN[j]) / SD[j]);
      return Vectors.of(
          3,
          j ->
              -(j == 2 ? u[j] : (u[j] - correlation * u[1 - j]) / (1 - correlation * correlation))
                  / SD[j]);
    }

    @Override
    public int dimension() {
      return 3;
    }

    @Override
    public Evaluation evaluate(double[][] points) {
      return new Evaluation(
          Arrays.stream(points).mapToDouble(this::log).toArray(),
          Arrays.stream(points).map(this::gradient).toArray(double[][]::new));
    }

    @Override
    public List<String> names() {
      return List.of("a", "b", "s", "twice");
    }

    @Override
    public boolean constrains() {
      return true;
    }

    @Override
    public double[][] constrain(double[][] points) {
      return Arrays.stream(points)
          .map(x -> new double[] {x[0], x[1], Math.exp(x[2]), 2 * x[0]})
          .toArray(double[][]::new);
    }

    @Override
    public boolean unconstrains() {
      return true;
    }

    @Override
    public double[][] unconstrain(double[][] values) {
      return Arrays.stream(values)
          .map(v -> new double[] {v[0], v[1], Math.log(v[2])})
          .toArray(double[][]::new);
    }
  }

  /** A file like ADVI's, whose draws are exact until a test changes something. */
  private final class Fit {
    private final Posterior model;
    private Posterior law;
    private int rows = 1000;
    private String format = "%.6g";
    private String header = "lp__,log_p__,log_g__,a,b,s";
    private ToDoubleFunction<double[]> logP;
    private ToDoubleFunction<double[]> logG = z -> -Vectors.dot(z, z) / 2;
    private Predicate<double[]> kept = z -> true;

    Fit(double correlation) {
      model = new Posterior(correlation);
      law = model;
      logP = x -> model.log(x) - 321;
    }

    Certificate certify(int seed) throws IOException {
      Random random = new Random(seed);
      List<String> lines = new ArrayList<>(List.of(header));
      while (lines.size() <= rows) {
        double[] z = Vectors.of(3, j -> random.nextGaussian());
        double[] x = law.at(z);
        double[] row = {
          0, logP.applyAsDouble(x), logG.applyAsDouble(z), x[0], x[1], Math.exp(x[2])
        };
        if (kept.test(z)) {
          lines.add(
              Arrays.stream(row)
                  .mapToObj(value -> String.format(Locale.ROOT, format, value))
                  .collect(Collectors.joining(",")));
        }
      }
      return StatedDrawsTest.this.certify(model, lines);
    }
  }

  private Certificate certify(Posterior model, List<String> lines) throws IOException {
    Path file = Files.write(folder.resolve("fit.csv"), lines);
    return DRIFTBOUND.run(
        DensityRequest.of(model).withApproximation(Approximation.Draws.in(file.toString())));
  }

  private static boolean isRecovered(Certificate found) {
    return ((Findings) found).notes().stream().anyMatch(note -> note.contains("'log_g__'"));
  }

  private static boolean isOfAnother(Certificate found) {
    return found.warnings().stream().anyMatch(warning -> warning.contains("another model"));
  }

  @ParameterizedTest
  @CsvSource({"0, 1000", "0.9, 1000", "-0.5, 40"})
  void theGaussianBehindExactDrawsPassesBothVerdicts(double correlation, int rows)
      throws IOException {
    Fit fit = new Fit(correlation);
    fit.rows = rows;
    for (int seed = 0; seed < 3; seed++) {
      Certificate found = fit.certify(seed);
      assertThat(found.marginals().verdict()).isEqualTo(Verdict.WITHIN);
      assertThat(found.verdict()).isEqualTo(Verdict.WITHIN);
      assertThat(found.coefficients()).extracting(Coefficient::name).containsExactly("a", "b", "s");
      assertThat(isOfAnother(found)).isFalse();
    }
  }

  /** In the posterior's units the fit has the variances 1/(1 ± 0.8), which is a W2 of 1.26. */
  @Test
  void aMeanFieldFitWithTheRightMarginalsExceedsJointly() throws IOException {
    Fit fit = new Fit(0.8);
    fit.law = new Posterior(0);
    Certificate found = fit.certify(1);
    assertThat(isRecovered(found)).isTrue();
    assertThat(found.verdict()).isEqualTo(Verdict.EXCEEDS);
    assertThat(found.whitened().w2().lower().orElseThrow()).isLessThan(1.262);
    assertThat(found.whitened().w2().upper().orInfinity()).isBetween(1.261, 10.0);
    assertThat(found.coefficients().get(1).approximateSd()).isCloseTo(SD[1], withinPercentage(0.1));
  }

  @ParameterizedTest
  @CsvSource({"too few", "not quadratic", "coarse", "selected", "a parameter is missing"})
  void aFileThatDoesNotFixItsGaussianIsPlainDraws(String fault) throws IOException {
    Fit fit = new Fit(0.5);
    switch (fault) {
      case "too few" -> fit.rows = 25;
      case "not quadratic" -> fit.logG = z -> -Vectors.dot(z, z) / 2 + 0.01 * Math.pow(z[2], 3);
      case "coarse" -> fit.format = "%.3g";
      case "selected" -> fit.kept = z -> z[2] > -0.5;
      default -> fit.header = "lp__,log_p__,log_g__,a,b,other";
    }
    Certificate found = fit.certify(1);
    assertThat(isRecovered(found)).isFalse();
    assertThat(found.verdict()).isNotEqualTo(Verdict.WITHIN);
    assertThat(isOfAnother(found)).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"%.3g, 0", "%.4g, -300", "%.6g, -3e6", "%.2f, 5", "%.3f, 0", "%.17g, 1e9"})
  void roundingAndConstantsAreNoOtherModel(String format, double constant) throws IOException {
    Fit fit = new Fit(0.99);
    fit.format = format;
    fit.logP = x -> fit.model.log(x) + constant;
    fit.rows = 200;
    for (int seed = 0; seed < 10; seed++) {
      assertThat(isOfAnother(fit.certify(seed))).isFalse();
    }
  }

  @ParameterizedTest
  @CsvSource({"other data, log_p__", "no Jacobian, log_p__", "other data, lp__"})
  void anotherDensityIsWarnedOfByItsColumn(String fault, String column) throws IOException {
    Fit fit = new Fit(0.5);
    fit.header = "unused," + column + ",extra,a,b,s";
    fit.logP = x -> fit.model.log(x) - (fault.equals("no Jacobian") ? x[2] : 0.1 * x[0] / SD[0]);
    for (int seed = 0; seed < 3; seed++) {
      assertThat(fit.certify(seed).warnings())
          .anyMatch(text -> text.matches(".*another model or other data.*'" + column + "'.*"));
    }
  }

  /** One row is nearly half of the draws. Only in a chain could that be bad luck. */
  @ParameterizedTest
  @CsvSource({"'', EXCEEDS", "'# resampled = true', EXCEEDS", "'# resampled = false', UNDECIDED"})
  void theRepeatsOfResampledDrawsAreTheirError(String comment, Verdict verdict) throws IOException {
    Posterior model = new Posterior(0);
    Random random = new Random(1);
    List<String> lines = new ArrayList<>(List.of(comment, "a,b,s"));
    for (int row = 0; row < 400; row++) {
      double[] x = model.at(Vectors.of(3, j -> random.nextGaussian()));
      for (int copy = 0; copy < (row == 200 ? 350 : 1); copy++) {
        lines.add(x[0] + "," + x[1] + "," + Math.exp(x[2]));
      }
    }
    Certificate found = certify(model, lines);
    assertThat(found.marginals().verdict()).isEqualTo(verdict);
    assertThat(found.warnings().stream().anyMatch(text -> text.contains("as resampled draws do")))
        .isEqualTo(comment.isEmpty());
  }
}
