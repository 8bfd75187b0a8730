package io.driftbound.modes.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.target.Target;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A tail is heavy just where there is no variance. */
class TailProbeTest {
  private static List<double[]> heavy(Target target) {
    return TailProbe.heavy(target, AffineMap.identity(target.dimension()), Densities.stream(1));
  }

  /** In five dimensions each line through the mode has a variance, even where the law has none. */
  @ParameterizedTest
  @CsvSource({"1, 1", "1, 2", "1, 2.1", "1, 30", "5, 1", "5, 2", "5, 2.1", "5, 30"})
  void studentsLawIsHeavyUpToTwoDegreesOfFreedom(int dimension, double freedom) {
    assertThat(heavy(Densities.student(dimension, freedom)).isEmpty()).isEqualTo(freedom > 2);
  }

  @Test
  void aGaussianIsLight() {
    assertThat(heavy(Densities.gaussian(new double[3], Matrix.identity(3)))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"1", "-1"})
  void findsTheOneCoordinateThatIsHeavyOnOneSide(int side) {
    Target halfCauchy =
        Densities.of(
            2,
            x ->
                -x[0] * x[0] / 2
                    - (side * x[1] > 0 ? Math.log1p(x[1] * x[1] / 2) : x[1] * x[1] / 2),
            x -> new double[] {-x[0], -x[1] / (side * x[1] > 0 ? 1 + x[1] * x[1] / 2 : 1)});
    assertThat(heavy(halfCauchy)).containsExactly(new double[] {0, 1});
  }
}
