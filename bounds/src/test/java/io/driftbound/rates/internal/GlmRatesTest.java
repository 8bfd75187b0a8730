package io.driftbound.rates.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.driftbound.failure.InputException;
import io.driftbound.glm.Family;
import io.driftbound.glm.internal.GaussianPrior;
import io.driftbound.glm.internal.Glm;
import io.driftbound.glm.internal.LaplaceFit;
import io.driftbound.glm.internal.Likelihood;
import io.driftbound.glm.internal.WhitenedGlm;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.pdmp.SwitchingRates;
import io.driftbound.pdmp.ZigZag;
import io.driftbound.process.LongRun;
import io.driftbound.progress.Progress;
import io.driftbound.rows.Engine;
import io.driftbound.rows.RowBlock;
import io.driftbound.rows.RowKernel;
import io.driftbound.testkit.Fixtures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class GlmRatesTest {
  private final Engine engine = Fixtures.registered(Engine.class, "local", Map.of("threads", 1));

  @AfterEach
  void close() {
    engine.close();
  }

  /** A skewed posterior in two dimensions, with repeats, an empty row and two blocks. */
  private WhitenedGlm posterior(Family family) {
    Random random = new Random(5);
    List<RowBlock> blocks = new ArrayList<>();
    for (int rows : new int[] {7, 5}) {
      double[][] columns =
          Matrix.of(2, rows, (j, i) -> i == 2 ? 0 : 0.3 + 0.6 * random.nextGaussian()).toArray();
      blocks.add(
          new RowBlock(
              columns,
              Vectors.of(rows, i -> i % 4 == 0 ? 0 : 1),
              Vectors.of(rows, i -> i % 3),
              Vectors.of(rows, i -> random.nextGaussian()),
              new double[0][],
              new long[rows]));
    }
    return fitted(family, blocks, 12);
  }

  private WhitenedGlm fitted(Family family, List<RowBlock> blocks, int rows) {
    Likelihood likelihood = new Likelihood(family, Fixtures.registered(RowKernel.class, "scalar"));
    Glm glm = new Glm(engine.hold(blocks), rows, likelihood, GaussianPrior.isotropic(2, 2));
    return new LaplaceFit(LongRun.ALGEBRA, Progress.SILENT).whiten(glm, List.of("a", "b"));
  }

  private static void assertExact(WhitenedGlm posterior, SwitchingRates rates) {
    double[][] grid =
        Matrix.of(101 * 101, 2, (k, j) -> 0.2 * (j == 0 ? k / 101 - 50 : k % 101 - 50)).toArray();
    double[] weights =
        Arrays.stream(posterior.glm().evaluate(grid).logDensities()).map(Math::exp).toArray();
    ToDoubleFunction<ToDoubleFunction<double[]>> mean =
        f ->
            Vectors.dot(weights, Arrays.stream(grid).mapToDouble(f).toArray())
                / Vectors.sum(weights);
    List<ToDoubleFunction<double[]>> moments =
        List.of(z -> z[0], z -> z[1], z -> z[0] * z[0], z -> z[0] * z[1], z -> z[1] * z[1]);
    LongRun run = LongRun.of(new ZigZag(rates, 0), 2, 2, 20_000);
    moments.forEach(moment -> run.hasMean(moment, mean.applyAsDouble(moment)));
    assertThat(Math.hypot(mean.applyAsDouble(z -> z[0]), mean.applyAsDouble(z -> z[1])))
        .as("the posterior's distance from its Laplace approximation")
        .isGreaterThan(0.1);
  }

  @Test
  void drawsTheExactPosterior() {
    WhitenedGlm posterior = posterior(Family.logistic());
    assertExact(posterior, GlmRates.exact(posterior));
  }

  @Test
  void staysExactWithOneRowAtATime() {
    for (Family family : List.of(Family.logistic(), Family.probit())) {
      WhitenedGlm posterior = posterior(family);
      assertExact(posterior, GlmRates.subsampled(posterior));
    }
  }

  @Test
  void drawsTheLaplaceApproximationWithTheTaylorDrift() {
    LongRun.of(new ZigZag(GlmRates.taylor(), 0), 3, 2, 20_000)
        .hasMoments(new double[3], Matrix.identity(3));
  }

  @Test
  void drawsAPoissonPosteriorWhoseCurvatureHasNoBound() {
    WhitenedGlm posterior = posterior(Family.poisson());
    assertExact(posterior, GlmRates.exact(posterior));
    assertExact(posterior, GlmRates.subsampled(posterior));
  }

  /** The first group's rows are drawn one at a time. The second has no counts, and a long tail. */
  @Test
  void drawsAPoissonPosteriorWithAGroupOfZeros() {
    int rows = 60;
    RowBlock block =
        new RowBlock(
            Matrix.of(2, rows, (j, i) -> j == 0 || i >= 55 ? 1 : 0).toArray(),
            Vectors.of(rows, i -> i < 55 ? i % 2 : 0),
            Vectors.of(rows, i -> 1),
            new double[rows],
            new double[0][],
            new long[rows]);
    WhitenedGlm posterior = fitted(Family.poisson(), List.of(block), rows);
    assertExact(posterior, GlmRates.exact(posterior));
    assertExact(posterior, GlmRates.subsampled(posterior));
  }

  @Test
  void aPoissonCeilingHoldsOverItsHorizonEvenFarFromTheMode() {
    WhitenedGlm posterior = posterior(Family.poisson());
    SwitchingRates rates = GlmRates.exact(posterior);
    Random random = new Random(2);
    for (int trial = 0; trial < 300; trial++) {
      double[] z = Vectors.of(2, i -> 12 * random.nextGaussian());
      double[] velocity = Vectors.of(2, i -> random.nextBoolean() ? 1 : -1);
      SwitchingRates.Ceiling ceiling = rates.at(z).ceiling(velocity);
      double t = ceiling.horizon() * (trial % 2 == 0 ? 1 : random.nextDouble());
      double[] gradient =
          posterior.glm().evaluate(new double[][] {Vectors.plus(z, t, velocity)}).gradients()[0];
      for (int i = 0; i < 2; i++) {
        assertThat(-velocity[i] * gradient[i])
            .isLessThanOrEqualTo(ceiling.intercepts()[i] + t * ceiling.slopes()[i] + 1e-9);
      }
    }
  }

  @Test
  void refusesAFamilyWithNoEnvelope() {
    assertThatThrownBy(() -> GlmRates.exact(posterior(new Bare(Family.logistic()))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("bare");
  }

  private record Bare(Family inner) implements Family {
    @Override
    public String name() {
      return "bare";
    }

    @Override
    public Response response() {
      return inner.response();
    }

    @Override
    public double logLikelihood(double y, double eta) {
      return inner.logLikelihood(y, eta);
    }

    @Override
    public double slope(double y, double eta) {
      return inner.slope(y, eta);
    }

    @Override
    public double weight(double y, double eta) {
      return inner.weight(y, eta);
    }

    @Override
    public double weightSlope(double y, double eta) {
      return inner.weightSlope(y, eta);
    }
  }
}
