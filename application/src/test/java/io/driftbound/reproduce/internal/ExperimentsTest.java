package io.driftbound.reproduce.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.driftbound.Driftbound;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.RandomStream;
import io.driftbound.random.RandomStreams;
import io.driftbound.random.SampleMean;
import io.driftbound.rows.Engine;
import io.driftbound.standard.engine.internal.LocalEngine;
import io.driftbound.standard.kernel.internal.ScalarKernel;
import java.util.List;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExperimentsTest {
  private final RandomStream random =
      Driftbound.create().adapter(RandomStreams.class, "xoshiro").stream(1, 0);

  private LogisticPosterior posterior(int rows) {
    try (Driftbound driftbound = Driftbound.create();
        Engine engine = new LocalEngine(1)) {
      return LogisticPosterior.draw(
          rows,
          random,
          new ScalarKernel(),
          engine,
          driftbound.adapter(LinearAlgebra.class, "ejml"));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.25, 1, 3})
  void theMixturesBoundsCoverTheExactDistanceAndItsSimulationFindsIt(double delta) {
    List<MixtureExperiment.Point> points =
        new MixtureExperiment(1, delta)
            .run(new Sizes(10, 4_000, 0, List.of(), List.of()), random)
            .points();
    for (MixtureExperiment.Point point : points) {
      assertThat(point.ours().known().orElseThrow().value())
          .isBetween(point.exact(), point.paper().known().orElseThrow().value());
    }
    // At ε = 0.5 the two distribution functions hardly cross, so the simulation has no bias.
    MixtureExperiment.Point last = points.get(points.size() - 1);
    assertThat(last.simulated().value())
        .isCloseTo(last.exact(), within(5 * last.simulated().standardError()));
  }

  @Test
  void theDataHaveThePapersTrueCoefficients() {
    LogisticPosterior posterior = posterior(20_000);
    assertThat(Vectors.norm(posterior.whiten(new double[][] {{1, 1, -1, -1}})[0])).isLessThan(5);
    assertThat(Vectors.max(posterior.covariance().values())).isLessThan(0.002);
    assertThat(Vectors.norm(posterior.evaluate(new double[][] {posterior.mode()}).gradients()[0]))
        .isLessThan(1e-4);
    assertThat(posterior.within(3).evaluate(new double[][] {{2, 2, 2, 0}}).logDensities())
        .containsExactly(Double.NEGATIVE_INFINITY);
  }

  @Test
  void longChainsReachTheNoiseFloor() {
    Sizes sizes = new Sizes(1, 1_000, 60_000, List.of(), List.of(40));
    TradeOffExperiment.Result result =
        new TradeOffExperiment(100, posterior(100), sizes, random).run();
    assertThat(result.floor().joint()).isBetween(0.52, 0.65);
    assertThat(result.ula().get(0).joint()).isCloseTo(result.floor().joint(), within(0.07));
    assertThat(result.ula().get(0).marginal()).isLessThan(0.1);
  }

  @Test
  void bothChainsCostTheSame() {
    assertThat((TradeOffExperiment.agulaSteps(1_000, 10) + 1_000) * 4).isEqualTo(10 * 1_000);
  }

  @Test
  void oneStepIsBestAtHalfTheVariance() {
    assertThat(TradeOffExperiment.bestStep(new double[] {3, 3}, 1))
        .isCloseTo(1.5, withinPercentage(2));
  }

  @Test
  void aLeadMustBeSignificantAndLast() {
    assertThat(Contest.leader(new double[] {1, 1.1, 0.9})).isEqualTo(Contest.Leader.AGULA);
    assertThat(Contest.leader(new double[] {-1, -1.1, -0.9})).isEqualTo(Contest.Leader.ULA);
    assertThat(Contest.leader(new double[] {1, 2, 3})).isEqualTo(Contest.Leader.NEITHER);
    SampleMean any = new SampleMean(0, 0);
    BiFunction<Integer, Contest.Leader, Contest> at =
        (rows, leader) -> new Contest(rows, 5, any, any, any, leader);
    List<Contest> contests =
        List.of(
            at.apply(10, Contest.Leader.AGULA),
            at.apply(30, Contest.Leader.NEITHER),
            at.apply(100, Contest.Leader.AGULA));
    assertThat(Contest.overtaking(contests)).hasValue(100);
    assertThat(Contest.overtaking(contests.subList(0, 2))).isEmpty();
  }
}
