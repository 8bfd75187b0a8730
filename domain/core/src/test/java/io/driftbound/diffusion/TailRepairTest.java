package io.driftbound.diffusion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.linalg.internal.Vectors;
import io.driftbound.process.TestFunction;
import io.driftbound.process.VectorField;
import io.driftbound.target.Gaussian;
import io.driftbound.target.LogDensity;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TailRepairTest {
  private final TailRepair repair = new TailRepair(4, 0.2);
  private final List<double[]> points =
      IntStream.range(0, 300)
          .mapToObj(i -> new double[] {0.05 * i * Math.cos(i), 0.05 * i * Math.sin(i)})
          .toList();
  private final Gaussian target = Gaussian.isotropic(new double[2], 1);

  @Test
  void hasTheCorrectedExponent() {
    assertThat(repair.exponent(new double[] {2})).isZero();
    assertThat(repair.exponent(new double[] {3})).isCloseTo(-0.01875, within(1e-15));
    assertThat(repair.exponent(new double[] {0, -6})).isCloseTo(-0.3, within(1e-15));
  }

  @Test
  void makesAnApproximationPullInwards() {
    Gaussian shifted = target.withDrift(1, new double[] {0.099, 0});
    LogDensity repaired = repair.applyTo(shifted);
    Integrability inward = new Integrability.Inward(4);
    assertThat(inward.counterexample(target::gradient, shifted::gradient, points)).isPresent();
    assertThat(inward.counterexample(target::gradient, repaired::gradient, points)).isEmpty();
    TestFunction logDensity = repaired::logDensity;
    for (double[] x : points) {
      assertThat(repaired.gradient(x)).containsExactly(logDensity.gradient(x), within(1e-7));
      assertThat(Vectors.norm(Vectors.minus(repaired.gradient(x), target.gradient(x))))
          .isLessThan(0.2);
    }
  }

  @Test
  void tellsAnErrorThatVanishesFastEnough() {
    Integrability vanishing = new Integrability.Vanishing(1, 2, 0.5);
    VectorField zero = x -> new double[2];
    assertThat(vanishing.counterexample(zero, x -> new double[] {1 / Vectors.dot(x, x), 0}, points))
        .isEmpty();
    assertThat(vanishing.counterexample(zero, x -> new double[] {1 / Vectors.norm(x), 0}, points))
        .isPresent();
  }
}
