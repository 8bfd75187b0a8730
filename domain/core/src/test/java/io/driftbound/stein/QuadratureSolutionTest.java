package io.driftbound.stein;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.diffusion.Diffusion;
import io.driftbound.line.LineDiffusion;
import io.driftbound.line.StationaryLaw;
import io.driftbound.process.TestFunction;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class QuadratureSolutionTest {
  @Test
  void matchesTheOrnsteinUhlenbeckSolution() {
    // ∫ (1 − E Xₜ²) dt = (1 − x²)/2.
    QuadratureSolution solution =
        new QuadratureSolution(StationaryLaw.of(LineDiffusion.of(x -> -x)), x -> x * x);
    for (double x : new double[] {-12, -1, 0, 0.3, 5}) {
      assertThat(solution.value(x)).isCloseTo((1 - x * x) / 2, within(1e-8));
      assertThat(solution.slope(x)).isCloseTo(-x, within(1e-8));
    }
  }

  @Test
  void solvesTheSteinEquationWithinTheKernel() {
    LineDiffusion line =
        new LineDiffusion("b", x -> x - x * x * x + 0.3, 0.7, -2, Double.POSITIVE_INFINITY);
    StationaryLaw law = StationaryLaw.of(line);
    DoubleUnaryOperator h = x -> Math.abs(Math.sin(x));
    QuadratureSolution solution = new QuadratureSolution(law, h);
    TestFunction u = x -> solution.value(x[0]);
    double mean = law.expectation(h);
    for (double x : new double[] {-1.9, -0.6, 0.4, 1.1, 2.5}) {
      assertThat(Diffusion.onLine(line).generator(u, new double[] {x}))
          .isCloseTo(h.applyAsDouble(x) - mean, within(1e-5));
      assertThat(Math.abs(solution.slope(x))).isLessThanOrEqualTo(law.steinKernel(x) / 0.7);
    }
    assertThat(solution.slope(-2)).as("the slope at a wall").isCloseTo(0, within(1e-12));
  }
}
