package io.driftbound.hmc.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.hamiltonian.internal.HmcTransition;
import io.driftbound.hamiltonian.internal.Integrator;
import io.driftbound.random.RandomStream;
import io.driftbound.random.internal.Estimate;
import io.driftbound.sampler.internal.Funnel;
import io.driftbound.sampler.internal.Posteriors;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Steps that are halved in a funnel's neck, where a whole one is unstable. */
class HalvedStepsTest {
  private static final Funnel FUNNEL = new Funnel(3, false);
  private static final double STEP = 0.7;

  private static HmcTransition.Outcome run(
      Integrator integrator, int halvings, double[][] starts, int transitions) {
    HmcTransition transition = new HmcTransition(FUNNEL, integrator, halvings);
    RandomStream random = Posteriors.stream(2);
    HmcTransition.Outcome state =
        new HmcTransition.Outcome(starts, FUNNEL.evaluate(starts), 1, 0, 0, 0);
    for (int t = 0; t < transitions; t++) {
      state = transition.from(state.positions(), state.values(), STEP, 4, random);
    }
    return state;
  }

  /** Copies that start from exact draws stay exact, to four standard errors. */
  @ParameterizedTest
  @EnumSource(Integrator.class)
  void theyKeepTheTarget(Integrator integrator) {
    HmcTransition.Outcome end = run(integrator, 8, FUNNEL.draws(6000, 1).points(), 15);
    assertThat(end.splitShare()).isGreaterThan(0.05);
    assertMean(end, x -> x[0], 0);
    assertMean(end, x -> x[0] * x[0], Funnel.SD * Funnel.SD);
    assertMean(
        end, x -> x[0] < -Funnel.SD ? 1 : 0, new NormalDistribution().cumulativeProbability(-1));
    assertMean(end, x -> x[1] * x[1] * Math.exp(-2 * x[0]), 1);
  }

  private static void assertMean(
      HmcTransition.Outcome end, ToDoubleFunction<double[]> value, double exact) {
    Estimate mean = Estimate.of(Stream.of(end.positions()).mapToDouble(value).toArray());
    assertThat(mean.value()).isCloseTo(exact, within(4 * mean.error()));
  }

  @Test
  void theyMoveInANeckWhereWholeStepsDiverge() {
    double[][] neck =
        Stream.of(FUNNEL.draws(4000, 1).points()).filter(x -> x[0] < -3).toArray(double[][]::new);
    assertThat(run(Integrator.LEAPFROG, 0, neck, 1).divergences()).isGreaterThan(neck.length / 2);
    HmcTransition.Outcome halved = run(Integrator.LEAPFROG, 10, neck, 1);
    assertThat(halved.divergences()).isZero();
    assertThat(halved.acceptance()).isGreaterThan(0.1);
  }
}
