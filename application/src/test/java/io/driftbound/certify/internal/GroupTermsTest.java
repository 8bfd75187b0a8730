package io.driftbound.certify.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.Driftbound;
import io.driftbound.certificate.Bracket;
import io.driftbound.certificate.Coefficient;
import io.driftbound.certify.Certificate;
import io.driftbound.certify.CertifyRequest;
import io.driftbound.design.Model;
import io.driftbound.glm.Family;
import io.driftbound.glm.Prior;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.report.Block;
import io.driftbound.sample.Sample;
import io.driftbound.sample.SampleRequest;
import io.driftbound.sample.Sampler;
import io.driftbound.weights.internal.Weights;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Regressions with group terms, against closed forms and quadrature. */
class GroupTermsTest {
  private static final Driftbound DRIFTBOUND = Driftbound.create();
  private static final String SD = "sd[g:(Intercept)]";

  @TempDir private Path folder;

  @AfterAll
  static void close() {
    DRIFTBOUND.close();
  }

  private Model model(String formula, Family family, CharSequence table) throws IOException {
    return Model.of(Files.writeString(folder.resolve("data.csv"), table).toString(), formula)
        .withFamily(family);
  }

  /** A balanced one-way layout, whose sums of squares within and between groups are sufficient. */
  private record OneWay(int groups, int size, double[] means, double within, String table) {
    static OneWay of(int groups, int size, double sd) {
      SplittableRandom random = new SplittableRandom(groups);
      StringBuilder table = new StringBuilder("y,g\n");
      double[] means = new double[groups];
      double within = 0;
      for (int j = 0; j < groups; j++) {
        double effect = 3 + sd * random.nextGaussian();
        double[] values = Vectors.of(size, i -> effect + random.nextGaussian());
        means[j] = StatUtils.mean(values);
        within += (size - 1) * StatUtils.variance(values);
        for (double value : values) {
          table.append(value + "," + j + "\n");
        }
      }
      return new OneWay(groups, size, means, within, table.toString());
    }

    /** The log-likelihood of sigma and the sd, with a flat intercept integrated out. */
    DoubleBinaryOperator likelihood() {
      double between = (groups - 1) * StatUtils.variance(means);
      return (sigma, sd) -> {
        double variance = sd * sd + sigma * sigma / size;
        return -groups * (size - 1.0) * Math.log(sigma)
            - within / (2 * sigma * sigma)
            - (groups - 1) / 2.0 * Math.log(variance)
            - between / (2 * variance);
      };
    }
  }

  /**
   * The middle case has no variance between its groups, and the last is large enough for a
   * surrogate.
   */
  @ParameterizedTest
  @CsvSource({
    "8, 1, 20, nested importance sampling",
    "12, 0, 20, nested importance sampling",
    "12000, 0.7, 4, nested importance sampling with a control variate"
  })
  void coversTheSdOfAOneWayLayout(int groups, double sd, int runs, String sampler)
      throws IOException {
    OneWay data = OneWay.of(groups, 4, sd);
    DoubleBinaryOperator likelihood = data.likelihood();
    DoubleUnaryOperator marginal = t -> t - Math.exp(t) + likelihood.applyAsDouble(1, Math.exp(t));
    Quadrature logSd = Quadrature.of(-14, 5, 100_000, marginal);
    double mode = logSd.points()[Vectors.placeOfMax(logSd.weights())];
    double spread =
        1e-3
            / Math.sqrt(
                2 * marginal.applyAsDouble(mode)
                    - marginal.applyAsDouble(mode + 1e-3)
                    - marginal.applyAsDouble(mode - 1e-3));
    double truth = logSd.distance(Math::exp, mode, spread);
    Model model =
        model("y ~ 1 + (1 | g)", Family.gaussian(1), data.table()).withPrior(new Prior.Flat());
    int misses = 0;
    for (long seed = 0; seed < runs; seed++) {
      Certificate found = DRIFTBOUND.run(CertifyRequest.of(model).withSeed(seed));
      Bracket w1 = Quadrature.coefficient(found, SD).w1();
      misses +=
          w1.lower().orElseThrow() <= truth && truth <= w1.upper().known().orElseThrow().value()
              ? 0
              : 1;
      logSd.assertMoments(found, SD, Math::exp);
      Quadrature.assertMoments(
          found,
          "(Intercept)",
          StatUtils.mean(data.means()),
          Math.sqrt(logSd.mean(t -> Math.exp(2 * t) + 0.25) / groups));
      assertThat(found.diagnostics().orElseThrow().sampler()).isEqualTo(sampler);
      assertThat(found.whitened().w1().upper().known()).isEmpty();
    }
    assertThat(misses)
        .isLessThanOrEqualTo(
            new BinomialDistribution(runs, 0.01).inverseCumulativeProbability(0.999));
  }

  @Test
  void findsSigmaAndEachEffectOfAOneWayLayout() throws IOException {
    OneWay data = OneWay.of(9, 3, 1.5);
    DoubleBinaryOperator likelihood = data.likelihood();
    Model model =
        model("y ~ (1 | g)", Family.gaussian(), data.table())
            .withPrior(new Prior.Flat())
            .withEffects(true);
    Certificate found = DRIFTBOUND.run(CertifyRequest.of(model));
    // The default prior is exponential on the sd over sigma.
    double[][] grid =
        IntStream.range(0, 160_000)
            .mapToObj(
                i ->
                    new double[] {
                      Math.exp(-1.5 + (i % 400) / 130.0),
                      Math.exp(-7 + Math.floorDiv(i, 400) / 40.0)
                    })
            .toArray(double[][]::new);
    double[] weights =
        Weights.fromLogs(
            Arrays.stream(grid)
                .mapToDouble(
                    at ->
                        Math.log(at[0] * at[1])
                            - at[1]
                            + likelihood.applyAsDouble(at[0], at[0] * at[1]))
                .toArray());
    ToDoubleFunction<DoubleBinaryOperator> mean =
        function ->
            Vectors.dot(
                weights,
                Arrays.stream(grid)
                    .mapToDouble(at -> function.applyAsDouble(at[0], at[0] * at[1]))
                    .toArray());
    for (Map.Entry<String, DoubleBinaryOperator> value :
        Map.<String, DoubleBinaryOperator>of("sigma", (sigma, sd) -> sigma, SD, (sigma, sd) -> sd)
            .entrySet()) {
      double centre = mean.applyAsDouble(value.getValue());
      Quadrature.assertMoments(
          found,
          value.getKey(),
          centre,
          Math.sqrt(
              mean.applyAsDouble(
                  (sigma, sd) -> Math.pow(value.getValue().applyAsDouble(sigma, sd) - centre, 2))));
    }
    double shrinkage = mean.applyAsDouble((sigma, sd) -> sd * sd / (sd * sd + sigma * sigma / 3));
    for (int j = 0; j < 9; j++) {
      Coefficient.Moments effect =
          Quadrature.coefficient(found, "b[(Intercept) g:" + j + "]").exact().orElseThrow();
      assertThat(effect.mean())
          .isCloseTo(
              shrinkage * (data.means()[j] - StatUtils.mean(data.means())),
              within(4.5 * effect.meanError() + 1e-4));
    }
    assertThat(found.report().blocks())
        .filteredOn(
            block -> block instanceof Block.Ranges ranges && ranges.title().startsWith("Effects"))
        .hasSize(1);
  }

  /** Few trials and a large sd leave each group's posterior far from normal. */
  @Test
  void integratesOutTheGroupsOfALogisticModel() throws IOException {
    int[] groupsWith = {28, 9, 6, 7, 10};
    StringBuilder table = new StringBuilder("s,g\n");
    for (int successes = 0, g = 0; successes <= 4; successes++) {
      for (int j = 0; j < groupsWith[successes]; j++) {
        table.append(successes + "," + g++ + "\n");
      }
    }
    Quadrature normal = Quadrature.of(-8, 8, 160, u -> -u * u / 2);
    DoubleBinaryOperator joint =
        (intercept, t) ->
            Math.exp(
                t
                    - Math.exp(t)
                    - intercept * intercept / 12.5
                    + IntStream.rangeClosed(0, 4)
                        .mapToDouble(
                            s ->
                                groupsWith[s]
                                    * Math.log(
                                        normal.mean(
                                            u ->
                                                Math.exp(s * (intercept + Math.exp(t) * u))
                                                    / Math.pow(
                                                        1 + Math.exp(intercept + Math.exp(t) * u),
                                                        4))))
                        .sum());
    Quadrature intercepts = Quadrature.of(-5, 2, 40, b -> 0);
    Quadrature logSds = Quadrature.of(-0.5, 2.3, 40, t -> 0);
    Model model = model("cbind(s, 4 - s) ~ (1 | g)", Family.logistic(), table);
    Certificate found = DRIFTBOUND.run(CertifyRequest.of(model));
    Quadrature logSd =
        Quadrature.of(
            -0.5, 2.3, 40, t -> Math.log(intercepts.mean(b -> joint.applyAsDouble(b, t))));
    logSd.assertMoments(found, SD, Math::exp);
    Quadrature.of(-5, 2, 40, b -> Math.log(logSds.mean(t -> joint.applyAsDouble(b, t))))
        .assertMoments(found, "(Intercept)", b -> b);
    Sample.Summary sampled =
        DRIFTBOUND
            .run(SampleRequest.of(model, Sampler.Tuned.HMC).withWarmUp(100))
            .summaries()
            .get(1);
    assertThat(sampled.mean())
        .isCloseTo(
            logSd.mean(Math::exp),
            within(4.5 * logSd.sd(Math::exp) / Math.sqrt(sampled.effectiveSize().orElseThrow())));
  }

  /**
   * With so large a sigma the data say nothing, and the posterior is the prior. Each of three sds
   * is then sigma τ √(3w), with w ~ Beta(1, 2), and each correlation has the variance 1/4.
   */
  @Test
  void theDefaultCovarianceHasItsStatedMoments() throws IOException {
    String table =
        "y,a,b,c,g\n1,1,2,3,p\n2,3,1,2,p\n0,2,2,1,q\n3,1,3,1,q\n"
            .replaceAll("(?m)^(\\d),(\\d),(\\d),(\\d)", "$1,$2e-6,$3e-6,$4e-6");
    Certificate found =
        DRIFTBOUND.run(
            CertifyRequest.of(model("y ~ 1 + (0 + a + b + c | g)", Family.gaussian(2), table)));
    double mean = 2 * Math.sqrt(3) * 8 / 15;
    for (String column : List.of("a", "b", "c")) {
      Quadrature.assertMoments(found, "sd[g:" + column + "]", mean, Math.sqrt(8 - mean * mean));
    }
    for (String pair : List.of("a,b", "a,c", "b,c")) {
      Quadrature.assertMoments(found, "cor[g:" + pair + "]", 0, 0.5);
    }
  }

  @Test
  void theNumberOfThreadsChangesNothing() throws IOException {
    CertifyRequest request =
        CertifyRequest.of(model("I(y > 3) ~ (1 | g)", Family.probit(), OneWay.of(10, 9, 1).table()))
            .withSamples(400);
    try (Driftbound one = Driftbound.builder().set("threads", "1").build();
        Driftbound five = Driftbound.builder().set("threads", "5").build()) {
      assertThat(one.run(request).coefficients()).isEqualTo(five.run(request).coefficients());
    }
  }
}
