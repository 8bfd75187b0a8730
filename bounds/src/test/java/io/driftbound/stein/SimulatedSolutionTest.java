package io.driftbound.stein;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.diffusion.Diffusion;
import io.driftbound.diffusion.DiffusionSimulator;
import io.driftbound.diffusion.Region;
import io.driftbound.line.LineDiffusion;
import io.driftbound.line.StationaryLaw;
import io.driftbound.process.LongRun;
import io.driftbound.random.SampleMean;
import io.driftbound.target.GaussianMixture;
import java.util.List;
import org.junit.jupiter.api.Test;

class SimulatedSolutionTest {
  @Test
  void matchesQuadratureWithinItsErrorBars() {
    // The mixture is a product, and so the solution for a sum is the sum of the solutions.
    DiffusionSimulator simulator = Diffusion.langevin(new GaussianMixture(1.5, 0)).simulator(0.05);
    SimulatedSolution simulated =
        new SimulatedSolution(simulator, x -> Math.tanh(x[0]) + Math.cos(x[1]), 1000, 12);
    QuadratureSolution first =
        new QuadratureSolution(
            StationaryLaw.of(LineDiffusion.of(x -> -x + 0.75 * Math.tanh(0.75 * x))), Math::tanh);
    QuadratureSolution second =
        new QuadratureSolution(StationaryLaw.of(LineDiffusion.of(x -> -x)), Math::cos);
    double[] x = {0.7, -1.2};

    List<SampleMean> gradient = simulated.gradient(x, 0.01, LongRun.random());
    assertWithin(gradient.get(0), first.slope(x[0]));
    assertWithin(gradient.get(1), second.slope(x[1]));
    assertWithin(simulated.value(x, LongRun.random()), first.value(x[0]) + second.value(x[1]));
  }

  @Test
  void refusesADifferenceAcrossAWall() {
    Diffusion walled =
        Diffusion.of(1, x -> new double[1]).reflectedIn(Region.ball(new double[1], 1));
    SimulatedSolution solution = new SimulatedSolution(walled.simulator(0.01), x -> x[0], 10, 1);
    assertThatThrownBy(() -> solution.gradient(new double[] {0.95}, 0.1, LongRun.random()))
        .hasMessageContaining("stay in the region");
  }

  private static void assertWithin(SampleMean estimate, double exact) {
    assertThat(estimate.standardError()).isLessThan(Math.abs(exact) / 10);
    assertThat(estimate.value()).isCloseTo(exact, within(5 * estimate.standardError()));
  }
}
