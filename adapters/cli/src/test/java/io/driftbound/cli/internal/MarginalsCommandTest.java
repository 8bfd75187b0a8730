package io.driftbound.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The second verdict, the intervals and the exact draws, as the command gives them. */
class MarginalsCommandTest {
  @TempDir private Path folder;

  /** Counts with a flat prior on the log rate, which makes the rate Gamma(total, rows). */
  private Path counts(int rows) throws IOException {
    return Files.writeString(folder.resolve("counts.csv"), "y\n" + "1\n3\n".repeat(rows / 2));
  }

  private static Invocation certify(Path data, Object... more) {
    return Invocation.of(
        Stream.concat(
                Stream.of(
                    "certify",
                    data,
                    "--formula",
                    "y ~ 1",
                    "--family",
                    "poisson",
                    "--prior",
                    "flat"),
                Stream.of(more))
            .toArray());
  }

  private static double exactQuantile(int rows, double mass) {
    return Math.log(
        new GammaDistribution(2.0 * rows, 1.0 / rows).inverseCumulativeProbability(mass));
  }

  @ParameterizedTest
  @CsvSource({"10, 0.9", "10, 0.5", "20000, 0.95"})
  void theIntervalsAreThoseOfTheGammaAndOfTheNormal(int rows, double mass) throws IOException {
    Invocation run = certify(counts(rows), "--interval", mass, "--format", "json");
    double sd = 1 / Math.sqrt(2.0 * rows);
    double tail = (1 - mass) / 2;
    // The two laws' ends differ by over 0.12 sds with 10 rows, and by 0.005 with 20,000.
    double noise = (rows == 10 ? 0.04 : 0.002) * sd;
    assertThat(run.number("/coefficients/0/interval_low"))
        .isCloseTo(exactQuantile(rows, tail), within(noise));
    assertThat(run.number("/coefficients/0/interval_high"))
        .isCloseTo(exactQuantile(rows, 1 - tail), within(noise));
    assertThat(run.number("/coefficients/0/approx_interval_low"))
        .isCloseTo(
            new NormalDistribution(Math.log(2), sd).inverseCumulativeProbability(tail),
            within(1e-7));
  }

  @Test
  void aHigherLevelWidensTheBracketsOfTheSameSample() throws IOException {
    Path data = counts(10);
    Invocation usual = certify(data, "--samples", 2000, "--format", "json");
    Invocation low = certify(data, "--samples", 2000, "--format", "json", "--level", 0.8);
    assertThat(usual.number("/level")).isEqualTo(0.99);
    assertThat(low.number("/level")).isEqualTo(0.8);
    assertThat(low.number("/coefficients/0/mean")).isEqualTo(usual.number("/coefficients/0/mean"));
    for (String lower : List.of("/distance/whitened/w1/lower", "/marginals/w1/lower")) {
      assertThat(usual.number(lower)).as(lower).isLessThan(low.number(lower));
    }
    for (String upper : List.of("/distance/whitened/w1/estimated", "/marginals/w1/upper")) {
      assertThat(usual.number(upper)).as(upper).isGreaterThan(low.number(upper));
    }
    assertThat(certify(data, "--level", 0.8).out()).contains("80%").doesNotContain("99%");
  }

  @ParameterizedTest
  @ValueSource(strings = {"95", "1", "0.4", "NaN"})
  void aLevelOutOfRangeIsRefusedByName(String level) throws IOException {
    Invocation run = certify(counts(10), "--level", level);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("--level");
  }

  @Test
  void theSecondVerdictCanBeTheExitCode() throws IOException {
    Path data = counts(4);
    assertThat(certify(data, "--check-marginals").exit()).isEqualTo(1);
    assertThat(certify(data, "--check-marginals", "--tolerance", 0.3).exit()).isZero();
    assertThat(certify(data).out().replace('\n', ' '))
        .contains("the worst parameter, '(Intercept)', is off by over 0.1");
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 20_000})
  void exactDrawsFollowThePosteriorAndPassItsCheck(int rows) throws IOException {
    Path data = counts(rows);
    Path file = folder.resolve("exact.csv");
    Invocation run = certify(data, "--exact-draws", file, "--format", "json");
    List<String> lines = Files.readAllLines(file);
    assertThat(lines.get(0)).isEqualTo("(Intercept),.chain,.iteration,.draw");
    assertThat(lines.size() - 1.0)
        .isBetween(900.0, Math.min(4000, run.number("/diagnostics/ess") * 1.1));
    double[] draws =
        lines.stream()
            .skip(1)
            .mapToDouble(line -> Math.exp(Double.parseDouble(line.split(",")[0])))
            .toArray();
    assertThat(
            new KolmogorovSmirnovTest()
                .kolmogorovSmirnovStatistic(new GammaDistribution(2.0 * rows, 1.0 / rows), draws))
        .isLessThan(1.95 * Math.sqrt(2.0 / draws.length));
    assertThat(
            certify(data, "--draws", file, "--seed", 2, "--tolerance", 0.2, "--check-marginals")
                .exit())
        .isZero();
    assertThat(certify(data, "--format", "json").out())
        .as("the certificate is the same without them")
        .isEqualTo(run.out());
  }

  @Test
  void exactDrawsNeverReplaceAnInputOrTheReport() throws IOException {
    Path data = counts(4);
    Path out = folder.resolve("out.csv");
    for (Invocation run :
        List.of(
            certify(data, "--exact-draws", data),
            certify(data, "--exact-draws", out, "--out", out),
            certify(data, "--exact-draws", "-"),
            certify(data, "--exact-draws", out, "--samples", 0))) {
      assertThat(run.exit()).isEqualTo(2);
      assertThat(run.err()).contains("--exact-draws");
    }
    assertThat(data).content().startsWith("y\n1\n3");
    assertThat(out).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"95", "0", "1", "NaN"})
  void anIntervalIsAShare(String mass) throws IOException {
    Invocation run = certify(counts(4), "--interval", mass);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("--interval", "0.95");
  }

  @Test
  void aFailedSamplerGivesNoWithinButAProofDoes() throws IOException {
    // A hundred draws are too few for any sampler to pass on a wall.
    Path wall = Files.writeString(folder.resolve("wall.csv"), "y,x\n" + "0,-1\n1,1\n".repeat(3));
    Function<Double, JsonNode> run =
        tolerance ->
            Invocation.of(
                    "certify",
                    wall,
                    "--formula",
                    "y ~ x - 1",
                    "--prior-sd",
                    30,
                    "--samples",
                    100,
                    "--tolerance",
                    tolerance,
                    "--format",
                    "json")
                .json();
    JsonNode w1 = run.apply(0.1).at("/distance/whitened/w1");
    double estimated = w1.get("estimated").doubleValue();
    double proved = w1.get("proved").doubleValue();
    assertThat(estimated).isLessThan(proved);

    JsonNode between = run.apply((estimated + proved) / 2);
    assertThat(between.at("/diagnostics/reliable").booleanValue()).isFalse();
    assertThat(between.get("verdict").textValue()).isEqualTo("undecided");
    assertThat(between.at("/marginals/verdict").textValue()).isEqualTo("undecided");
    JsonNode above = run.apply(1.01 * proved);
    assertThat(above.get("verdict").textValue()).isEqualTo("within");
    assertThat(above.at("/marginals/verdict").textValue()).isEqualTo("within");
  }

  @ParameterizedTest
  @CsvSource({
    "text, Taken one at a time|Central 90% interval|evaluations of the gradient|own Pareto k",
    "html, Taken one at a time|Central 90% interval|evaluations of the gradient|own Pareto k",
    "csv, 'w1_upper,interval_low,interval_high,approx_interval_low|marginals_verdict|approximation_pareto_k,evaluations,divergences'"
  })
  void everyFormatShowsItAll(String format, String parts) throws IOException {
    assertThat(certify(counts(10), "--format", format).out().replace('\n', ' '))
        .contains(parts.split("\\|"));
  }

  @Test
  void theProofAloneGivesTheApproximateIntervalsAndASecondVerdict() throws IOException {
    JsonNode found = certify(counts(2000), "--samples", 0, "--format", "json").json();
    assertThat(found.at("/marginals/verdict").textValue()).isEqualTo("within");
    assertThat(found.at("/marginals/w1/basis").textValue()).isEqualTo("proved");
    assertThat(found.at("/coefficients/0/interval_low").isNull()).isTrue();
    assertThat(found.at("/coefficients/0/approx_interval_low").doubleValue())
        .isCloseTo(Math.log(2) - 1.644854 / Math.sqrt(4000), within(1e-6));
  }
}
