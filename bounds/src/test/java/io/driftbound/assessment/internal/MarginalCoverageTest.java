package io.driftbound.assessment.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.driftbound.approximation.internal.ApproximationError;
import io.driftbound.approximation.internal.GaussianError;
import io.driftbound.certificate.Basis;
import io.driftbound.certificate.Bracket;
import io.driftbound.certificate.Distances;
import io.driftbound.certificate.Marginals;
import io.driftbound.certificate.Verdict;
import io.driftbound.estimate.internal.GaussianPartner;
import io.driftbound.glm.internal.WhitenedGlm;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.marginal.internal.DensityCurve;
import io.driftbound.marginal.internal.NormalMarginal;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.random.RandomStream;
import io.driftbound.reference.internal.GaussianNorm;
import io.driftbound.reference.internal.Reference;
import io.driftbound.regression.ExactLine;
import io.driftbound.regression.Regression;
import io.driftbound.regression.Sampled;
import io.driftbound.target.LogDensity;
import io.driftbound.target.Target;
import io.driftbound.weights.internal.ParetoTail;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The ends on the worst parameter, against posteriors whose marginals are known exactly. */
class MarginalCoverageTest {
  private static final double TOLERANCE = 0.1;

  /** The most misses of a 99% bracket that chance explains, at a false-alarm rate of 1e-3. */
  private static int allowedMisses(int runs) {
    return new BinomialDistribution(runs, 0.01).inverseCumulativeProbability(0.999);
  }

  private static boolean misses(Bracket bracket, double truth) {
    return bracket.lower().orElseThrow() > truth + ExactLine.ERROR
        || bracket.upper().known().orElseThrow().value() < truth - ExactLine.ERROR;
  }

  /** Independent logs of gamma variables, whitened at their mode. */
  private static Posterior logGammas(double[] shapes) {
    return Sampled.declared(
        Target.of(
            new LogDensity() {
              @Override
              public int dimension() {
                return shapes.length;
              }

              @Override
              public double logDensity(double[] z) {
                return Vectors.sum(Vectors.of(z.length, j -> logGamma(shapes[j], z[j])));
              }

              @Override
              public double[] gradient(double[] z) {
                return Vectors.of(
                    z.length, j -> -Math.sqrt(shapes[j]) * Math.expm1(z[j] / Math.sqrt(shapes[j])));
              }
            }));
  }

  private static double logGamma(double shape, double z) {
    return Math.sqrt(shape) * z - shape * Math.expm1(z / Math.sqrt(shape));
  }

  /** Equal shapes are the hard case for the lower end, and one small shape for the upper. */
  @ParameterizedTest
  @CsvSource({"12, 30, 30", "3, 8, 500", "1, 3, 3", "30, 400, 400"})
  void coversTheLaplaceApproximation(int d, double first, double rest) {
    Posterior posterior = logGammas(Vectors.of(d, j -> j == 0 ? first : rest));
    double truth = new ExactLine(z -> logGamma(first, z)).w1();
    int runs = 150;
    int misses = 0;
    for (long seed = 0; seed < runs; seed++) {
      Reference reference = Sampled.reference(posterior, seed, OptionalInt.of(1000));
      Bracket worst = ParameterTable.of(reference, GaussianError.laplace(reference), 0.9).worst();
      misses += misses(worst, truth) ? 1 : 0;
      assertThat(worst.upper().known().orElseThrow().basis()).isEqualTo(Basis.ASSUMED);
    }
    assertThat(misses).isLessThanOrEqualTo(allowedMisses(runs));
  }

  @Test
  void coversRandomRegressionsOfEveryKindWithAShiftedGaussianToo() {
    int runs = 0;
    int misses = 0;
    for (long seed = 0; seed < 120; seed++) {
      Regression problem = Regression.random(seed, 1);
      WhitenedGlm model = problem.tryFit().orElse(null);
      if (model == null) {
        continue;
      }
      Reference reference = Sampled.reference(Sampled.posterior(model), seed, OptionalInt.of(2000));
      for (double shift :
          new double[] {0, Math.max(-0.5, Math.min(0.5, model.expansion().shift()[0]))}) {
        double truth =
            new ExactLine(z -> problem.logDensity(model.map().apply(new double[] {z + shift})))
                .w1();
        ApproximationError error =
            GaussianError.of(reference, GaussianPartner.shifted(new double[] {shift}), List.of());
        misses += misses(ParameterTable.of(reference, error, 0.9).worst(), truth) ? 1 : 0;
        runs++;
      }
    }
    assertThat(misses).isLessThanOrEqualTo(allowedMisses(runs));
  }

  /** Autoregressive draws of N(0, I), with the first coordinate then moved and stretched. */
  private static Assessment draws(
      long seed, int count, double correlation, double shift, double sd) {
    int d = 4;
    Reference reference =
        Sampled.reference(
            logGammas(Vectors.of(d, j -> 1e12)), seed, OptionalInt.of(Math.max(2000, 2 * count)));
    RandomStream random = Regression.stream(-1 - seed);
    double[][] draws =
        Stream.iterate(
                random.normals(d),
                z ->
                    Vectors.plus(
                        Vectors.scaled(correlation, z),
                        Math.sqrt(1 - correlation * correlation),
                        random.normals(d)))
            .limit(count)
            .map(z -> Vectors.of(d, j -> j == 0 ? shift + sd * z[0] : z[j]))
            .toArray(double[][]::new);
    ApproximationError error = Sampled.errorOf(reference, draws, false);
    return new Assessment(
        Distances.unknown(""),
        Distances.unknown(""),
        List.of(),
        ParameterTable.of(reference, error, 0.9),
        true,
        OptionalDouble.empty(),
        List.of());
  }

  /** A negative correlation helps the mean and harms the spread, as NUTS's does. */
  @ParameterizedTest
  @CsvSource({
    "500, 0, 0, 1",
    "500, 0.9, 0, 1",
    "500, -0.8, 0, 1",
    "40, 0.5, 0, 1",
    "500, 0, 0.3, 1",
    "500, 0.9, 0.6, 1",
    "500, 0.98, 1, 1",
    "500, -0.9, 0, 1.6",
    "500, 0.7, 0.2, 0.5",
    "40, 0, 1, 1"
  })
  void coversAutocorrelatedDraws(int count, double correlation, double shift, double sd) {
    double truth = GaussianNorm.folded(shift, sd - 1);
    int runs = 200;
    List<Bracket> brackets =
        LongStream.range(0, runs)
            .mapToObj(seed -> draws(seed, count, correlation, shift, sd).table().worst())
            .toList();
    long absent = brackets.stream().filter(one -> one.upper().known().isEmpty()).count();
    long misses =
        brackets.stream()
            .filter(
                one ->
                    one.upper().known().isPresent()
                        ? misses(one, truth)
                        : one.lower().orElseThrow() > truth + ExactLine.ERROR)
            .count();
    // Forty draws are so few that about one set in twelve seems to have a heavy tail.
    assertThat(absent).as("absent upper ends").isLessThanOrEqualTo(count > 40 ? 0 : runs / 7);
    assertThat(misses).isLessThanOrEqualTo(allowedMisses(runs));
  }

  @Test
  void goodDrawsPassAndDrawsJustOutsideTheToleranceDoNot() {
    for (long seed = 0; seed < 5; seed++) {
      assertThat(draws(seed, 10_000, 0.2, 0, 1).marginals(TOLERANCE).verdict())
          .isEqualTo(Verdict.WITHIN);
      assertThat(draws(seed, 10_000, 0.2, 0.11, 1).marginals(TOLERANCE).verdict())
          .isNotEqualTo(Verdict.WITHIN);
      Marginals off = draws(seed, 10_000, 0.2, 0.25, 1).marginals(TOLERANCE);
      assertThat(off.verdict()).isEqualTo(Verdict.EXCEEDS);
      assertThat(off.worst()).contains("x0");
    }
  }

  /**
   * The oracle is the same fit to fresh draws. One fit's sd is under 0.16, so these means' is 0.05.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.3, 0.9})
  void theApproximationsParetoKIsThatOfItsOwnDraws(double sd) {
    GaussianPartner narrow = GaussianPartner.of(new AffineMap(new double[1], Matrix.diagonal(sd)));
    int runs = 20;
    double found = 0;
    double fresh = 0;
    for (long seed = 0; seed < runs; seed++) {
      Reference reference =
          Sampled.reference(logGammas(new double[] {1e12}), seed, OptionalInt.of(4000));
      found += GaussianError.of(reference, narrow, List.of()).paretoK().orElseThrow() / runs;
      double[] standard = Regression.stream(-1 - seed).normals(2000);
      fresh +=
          ParetoTail.shapeOfLogs(
                      Vectors.of(
                          standard.length, s -> (1 - sd * sd) * standard[s] * standard[s] / 2))
                  .orElseThrow()
              / runs;
    }
    assertThat(found).isCloseTo(fresh, within(0.15));
    assertThat(found > 0.7).as("fails the usual test").isEqualTo(sd < 0.5);
  }

  @Test
  void aDensityCurveFollowsASkewedLaw() {
    DensityCurve lognormal =
        DensityCurve.of(mass -> Math.exp(0.5 * new NormalMarginal(0, 1).quantile(mass)));
    for (int i = 10; i <= 50; i++) {
      double x = lognormal.quantiles()[i];
      assertThat(lognormal.densities()[i])
          .isCloseTo(new LogNormalDistribution(0, 0.5).density(x), withinPercentage(2));
    }
  }
}
