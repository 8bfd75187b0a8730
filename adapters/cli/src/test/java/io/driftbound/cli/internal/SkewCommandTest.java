package io.driftbound.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The skew approximation and the advice, on counts whose exp(x) is Gamma(50, 50). */
class SkewCommandTest {
  private static final int ROWS = 50;

  @TempDir private Path folder;

  private Invocation onCounts(String command, Object... options) throws IOException {
    Path data = Files.writeString(folder.resolve("counts.csv"), "y\n" + "0\n2\n".repeat(ROWS / 2));
    return Invocation.of(
        Stream.concat(
                Stream.of(
                    command, data, "--formula", "y ~ 1", "--family", "poisson", "--prior", "flat"),
                Stream.of(options))
            .toArray());
  }

  /** W1 from the posterior to an increasing function of a normal number, in Laplace sds. */
  private static double truth(DoubleUnaryOperator map) {
    GammaDistribution gamma = new GammaDistribution(ROWS, 1.0 / ROWS);
    NormalDistribution normal = new NormalDistribution();
    return IntStream.range(0, 20_000)
        .mapToDouble(i -> (i + 0.5) / 20_000)
        .map(
            mass ->
                Math.sqrt(ROWS) * Math.log(gamma.inverseCumulativeProbability(mass))
                    - map.applyAsDouble(normal.inverseCumulativeProbability(mass)))
        .map(Math::abs)
        .average()
        .orElseThrow();
  }

  private static double skewed(double g) {
    return g - (2 + g * g) / 6 / Math.sqrt(ROWS);
  }

  @Test
  void certifyBracketsItAndFindsItTenTimesCloserThanLaplace() throws IOException {
    Invocation run = onCounts("certify", "--approximation", "skew", "--format", "json");
    double truth = truth(SkewCommandTest::skewed);
    double estimated = run.number("/distance/whitened/w1/estimated");
    assertThat(truth).isBetween(run.number("/distance/whitened/w1/lower"), estimated);
    assertThat(run.number("/distance/whitened/w1/proved")).isGreaterThan(truth);
    assertThat(estimated).isLessThan(truth(g -> g) / 10);
    assertThat(run.number("/coefficients/0/approx_mean")).isCloseTo(-0.5 / ROWS, within(1e-9));
  }

  @Test
  void sampleDrawsFromIt() throws IOException {
    Invocation run = onCounts("sample", "--sampler", "skew", "--chains", 1, "--steps", 40_000);
    List<String> lines = run.out().lines().toList();
    int column = List.of(lines.get(0).replace("\"", "").split(",")).indexOf("(Intercept)");
    DescriptiveStatistics draws =
        new DescriptiveStatistics(
            lines.stream()
                .skip(1)
                .mapToDouble(line -> Math.sqrt(ROWS) * Double.parseDouble(line.split(",")[column]))
                .toArray());
    // Four standard errors, of a mean and of a skewness.
    assertThat(draws.getMean()).isCloseTo(-0.5 / Math.sqrt(ROWS), within(4 / Math.sqrt(40_000)));
    assertThat(draws.getSkewness())
        .isCloseTo(-1 / Math.sqrt(ROWS), within(4 * Math.sqrt(6.0 / 40_000)));
  }

  @ParameterizedTest
  @CsvSource({"0.05, corrected, true", "0.015, skew, true", "0.0001, skew, false"})
  void theAdviceNamesTheCheapestThatWouldPass(double tolerance, String name, boolean passes)
      throws IOException {
    JsonNode found = onCounts("certify", "--tolerance", tolerance, "--format", "json").json();
    assertThat(found.get("verdict").asText()).isEqualTo("exceeds");
    assertThat(found.at("/alternative/approximation").asText()).isEqualTo(name);
    assertThat(found.at("/alternative/within").asBoolean()).isEqualTo(passes);
    assertThat(found.at("/alternative/w1").asDouble())
        .isGreaterThan(
            truth(name.equals("skew") ? SkewCommandTest::skewed : g -> g - 0.5 / Math.sqrt(ROWS)));
    assertThat(onCounts("certify", "--tolerance", tolerance).out())
        .containsIgnoringWhitespaces(
            passes
                ? name + " is the cheapest that would pass"
                : "The nearest is --approximation " + name);
  }

  @Test
  void aPlanOffersItAndKeepsAssumedFiguresApart() throws IOException {
    Map<String, JsonNode> w1 = new HashMap<>();
    onCounts("plan", "--budget", 1e7, "--format", "json")
        .json()
        .get("options")
        .forEach(option -> w1.put(option.get("name").asText(), option.get("w1")));
    assertThat(w1.get("skew").get("estimated").asDouble())
        .isBetween(truth(SkewCommandTest::skewed), 0.015);
    assertThat(w1.get("skew").get("assumed").isNull()).isTrue();
    assertThat(w1.get("ula").get("estimated").isNull()).isTrue();
    assertThat(w1.get("ula").get("assumed").asDouble()).isPositive();
  }

  @Test
  void groupTermsAreRefusedWithTheReason() {
    Invocation run =
        Invocation.of(
            "certify",
            "../../examples/growth.csv",
            "--formula",
            "height ~ week + (1 | plant)",
            "--family",
            "gaussian",
            "--approximation",
            "skew");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("third derivatives", "group terms");
  }

  /** One row of great leverage cuts the posterior off 2.9 sds out. The truth is by quadrature. */
  @ParameterizedTest
  @ValueSource(ints = {1, 3, 5})
  void aWallThatNoDrawReachesIsAllowedFor(int seed) throws IOException {
    Path data =
        Files.writeString(folder.resolve("wall.csv"), "y,x,w\n1,1,1065\n0,1,935\n1,100000,1\n");
    Invocation run =
        Invocation.of(
            "certify",
            data,
            "--formula",
            "y ~ 0 + x",
            "--weights",
            "w",
            "--prior-sd",
            10,
            "--samples",
            200,
            "--seed",
            seed,
            "--format",
            "json");
    assertThat(3.26e-4)
        .isBetween(
            run.number("/distance/original/w1/lower"),
            run.number("/distance/original/w1/estimated"));
  }
}
