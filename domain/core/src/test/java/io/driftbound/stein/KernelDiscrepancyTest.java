package io.driftbound.stein;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.failure.InputException;
import io.driftbound.linalg.Matrix;
import io.driftbound.process.TestFunction;
import io.driftbound.target.Gaussian;
import io.driftbound.target.Target;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class KernelDiscrepancyTest {
  private final Gaussian normal = Gaussian.isotropic(new double[2], 1);
  private final Target target = Target.of(normal);

  private static double[][] sample(int count, double shift) {
    Random random = new Random(count);
    return Matrix.of(count, 2, (i, j) -> random.nextGaussian() + shift).toArray();
  }

  @Test
  void matchesDifferencesOfTheKernel() {
    double[][] points = {{0.3, -1}, {1.2, 0.5}};
    TestFunction kernel =
        z -> Math.pow(4 + Math.pow(z[0] - z[2], 2) + Math.pow(z[1] - z[3], 2), -0.3);
    double sum = 0;
    for (double[] x : points) {
      for (double[] y : points) {
        double[] z = {x[0], x[1], y[0], y[1]};
        for (int j = 0; j < 2; j++) {
          sum += x[j] * y[j] * kernel.value(z) + kernel.hessian(z).get(j, j + 2);
          sum -= x[j] * kernel.gradient(z)[j + 2] + y[j] * kernel.gradient(z)[j];
        }
      }
    }
    assertThat(new KernelDiscrepancy(2, -0.3).of(target, points))
        .isCloseTo(Math.sqrt(sum) / 2, within(1e-6));
  }

  @Test
  void vanishesOnlyForTheTarget() {
    // For a perfect sample the mean square is (E‖b‖² + d)/n = 4/n.
    assertThat(KernelDiscrepancy.STANDARD.of(target, sample(1600, 0)))
        .isLessThan(2 * Math.sqrt(4.0 / 1600));
    assertThat(KernelDiscrepancy.STANDARD.of(target, sample(1600, 0.5))).isGreaterThan(0.4);
  }

  @Test
  void refusesPointsThatDoNotFit() {
    for (double[][] points :
        List.of(new double[0][], new double[][] {{1}}, new double[][] {{1, Double.NaN}})) {
      assertThatThrownBy(() -> KernelDiscrepancy.STANDARD.of(target, points))
          .isInstanceOf(InputException.class);
    }
  }
}
