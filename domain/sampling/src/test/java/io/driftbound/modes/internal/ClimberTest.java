package io.driftbound.modes.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.target.Target;
import org.junit.jupiter.api.Test;

/** An ascent ends at a gain of 1e-8, which is about 1e-4 sds from the mode. */
class ClimberTest {
  private static Climber climb(Target target, int mostSteps, double... start) {
    Target.Evaluation first = target.evaluate(new double[][] {start});
    Climber climber = new Climber(start, first.logDensities()[0], first.gradients()[0], mostSteps);
    while (climber.isClimbing()) {
      double before = climber.value();
      Target.Evaluation found = target.evaluate(new double[][] {climber.next()});
      climber.observe(found.logDensities()[0], found.gradients()[0]);
      assertThat(climber.value()).isGreaterThanOrEqualTo(before);
    }
    return climber;
  }

  @Test
  void followsABentValleyToItsMode() {
    Climber climber = climb(Densities.banana(), 100, -1.2, 1);
    assertThat(climber.isLevel()).isTrue();
    assertThat(climber.position()).containsExactly(new double[] {1, 1}, within(1e-3));
    assertThat(climber.start()).containsExactly(-1.2, 1);
  }

  /** With a condition number of 10⁴, steepest ascent would take tens of thousands of steps. */
  @Test
  void learnsTheScalesOfAFarGaussian() {
    double[] mean = {300, -40, 7, 0, 1000};
    Target target = Densities.gaussian(mean, Matrix.diagonal(1, 10, 100, 1000, 10_000));
    Climber climber = climb(target, 150, new double[5]);
    assertThat(climber.isLevel()).isTrue();
    assertThat(climber.position()).containsExactly(mean, within(1e-3));
  }

  @Test
  void backsAwayFromPointsWithNoDensity() {
    Target gamma =
        Densities.of(1, x -> Math.log(x[0]) - 100 * x[0], x -> new double[] {1 / x[0] - 100});
    assertThat(climb(gamma, 100, 0.5).position()[0]).isCloseTo(0.01, within(1e-5));
  }

  @Test
  void onAnEndlessSlopeItsStrideAtMostDoublesUntilItsStepsRunOut() {
    Climber climber = climb(Densities.of(1, Vectors::sum, x -> new double[] {1}), 10, 0);
    assertThat(climber.isLevel()).isFalse();
    assertThat(climber.position()[0]).isBetween(10.0, 1023.0);
  }

  @Test
  void staysWhereTheGradientIsZero() {
    Climber climber = climb(Densities.doubleWell(), 100, 0, 0);
    assertThat(climber.isLevel()).isTrue();
    assertThat(climber.position()).containsExactly(0, 0);
  }
}
