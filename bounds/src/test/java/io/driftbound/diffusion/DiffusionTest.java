package io.driftbound.diffusion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.failure.InputException;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.process.LongRun;
import io.driftbound.process.TestFunction;
import io.driftbound.process.VectorField;
import io.driftbound.quadrature.internal.Quadrature;
import io.driftbound.target.Gaussian;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class DiffusionTest {
  /**
   * A drift that is no gradient, with a noise that is not diagonal, whose law is still Gaussian.
   */
  private static Diffusion swirling(Gaussian law) {
    Matrix noise = Matrix.copyOf(new double[] {1, 0.5, 0.2}, new double[] {0, 0.8, -0.3});
    Matrix swirl = Matrix.copyOf(new double[] {0, 0.7}, new double[] {-0.7, 0});
    Matrix mobility = noise.times(noise.transpose()).times(0.5).plus(swirl);
    return Diffusion.of(2, x -> mobility.times(law.gradient(x))).withNoise(noise);
  }

  @Test
  void hasAGeneratorOfMeanZero() {
    Gaussian law = LongRun.correlated();
    TestFunction function = x -> Math.sin(x[0] + 2 * x[1]) + x[0] * x[0] * x[1];
    double sum = 0;
    double size = 0;
    for (double first : Quadrature.grid(-11, 13, 100)) {
      for (double second : Quadrature.grid(-8, 4, 100)) {
        double[] x = {first, second};
        double term = Math.exp(law.logDensity(x)) * swirling(law).generator(function, x);
        sum += term;
        size += Math.abs(term);
      }
    }
    assertThat(sum / size).isCloseTo(0, within(1e-6));
  }

  @Test
  void speedsUpItsGeneratorAndKeepsItsLaw() {
    Gaussian law = LongRun.correlated();
    Diffusion slow = swirling(law);
    Diffusion fast = slow.rescaled(4);
    TestFunction function = x -> Math.cos(x[0] * x[1]);
    double[] x = {0.4, -1};
    assertThat(fast.generator(function, x))
        .isCloseTo(4 * slow.generator(function, x), within(1e-9));
    assertThat(fast.diffusivity(LongRun.ALGEBRA))
        .isCloseTo(4 * slow.diffusivity(LongRun.ALGEBRA), within(1e-12));
    LongRun.of(fast.simulator(0.01), 2, 0.3, 20_000).hasMoments(law.mean(), law.covariance());
  }

  @Test
  void reflectsInABall() {
    Diffusion free =
        Diffusion.of(2, x -> new double[2]).reflectedIn(Region.ball(new double[] {1, 0}, 2));
    assertThat(free.region().diameter()).isEqualTo(4);
    LongRun run = LongRun.of(free.simulator(0.005), 2, 0.5, 8000);
    run.hasMoments(new double[] {1, 0}, Matrix.identity(2));
    assertThat(Arrays.stream(run.draws())).allMatch(x -> Math.hypot(x[0] - 1, x[1]) <= 2);
  }

  @Test
  void reflectsInABox() {
    Region box = Region.box(new double[] {0, 0}, new double[] {1, Double.POSITIVE_INFINITY});
    assertThat(box.reflect(new double[] {-2.25, -7})).containsExactly(0.25, 7);
    Diffusion windy = Diffusion.of(2, x -> new double[] {1, -x[1]}).reflectedIn(box);
    LongRun.of(windy.simulator(0.002), 2, 0.1, 10_000)
        .hasMean(x -> x[0], 0.5819767)
        .hasMean(x -> x[1], Math.sqrt(2 / Math.PI));
  }

  @Test
  void isWidenedByNoiseOfMeanZero() {
    OrnsteinUhlenbeckNoise noise = new OrnsteinUhlenbeckNoise(0.5, 2);
    Diffusion original = Diffusion.of(1, x -> Vectors.scaled(-2, x));
    double variance = noise.linearVariance(2);
    LongRun.of(noise.addedTo(original).joint(original).simulator(0.025), 2, 1, 20_000)
        .hasMean(z -> z[0] * z[0], variance)
        .hasMean(z -> z[0] * z[1], noise.linearBias(2) * variance);
  }

  @Test
  void saysWhenItDiverges() {
    DiffusionSimulator coarse = Diffusion.of(1, VectorField.onLine(x -> -x * x * x)).simulator(1);
    assertThatThrownBy(() -> coarse.draws(new double[] {10}, 50, 1, LongRun.random()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("step");
  }
}
