package io.driftbound.reference.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.certificate.Distances;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.regression.Regression;
import org.junit.jupiter.api.Test;

class NormalLawTest {
  private static final LinearAlgebra ALGEBRA = Regression.ALGEBRA;

  @Test
  void aWidenedNormalIsAtItsKnownDistances() {
    NormalLaw law = NormalLaw.of(new double[5], Matrix.identity(5).times(4), ALGEBRA);
    double meanLength = 8 * Math.sqrt(2 / Math.PI) / 3;
    assertThat(law.fromStandard(Matrix.identity(5)).w1().proved().orInfinity())
        .isBetween(meanLength, meanLength + 1e-9);
    assertThat(law.fromStandardAtLeast(Matrix.identity(5)))
        .isBetween(meanLength - 1e-9, meanLength);
    assertThat(law.fromStandard(Matrix.identity(5)).w2().proved().orInfinity())
        .isBetween(Math.sqrt(5), Math.sqrt(5) + 1e-9);
  }

  @Test
  void w2IsTheBuresDistanceInAnyView() {
    Matrix axes = Matrix.copyOf(new double[] {2, 1}, new double[] {0, 0.5});
    NormalLaw law =
        NormalLaw.of(
            new double[] {0.3, -1},
            Matrix.copyOf(new double[] {2, 0.9}, new double[] {0.9, 0.6}),
            ALGEBRA);
    // For 2 × 2 matrices, tr (A^½ B A^½)^½ = (tr AB + 2 (det A det B)^½)^½; here det(axes) = 1.
    Matrix a = law.covariance(axes);
    Matrix b = axes.times(axes.transpose());
    double overlap = Math.sqrt(a.times(b).trace() + 2 * Math.sqrt(2 * 0.6 - 0.81));
    double bures = Math.sqrt(0.4 * 0.4 + 0.5 * 0.5 + a.trace() + b.trace() - 2 * overlap);
    Distances distances = law.fromStandard(axes);
    assertThat(distances.w2().proved().orInfinity()).isBetween(bures, bures + 1e-6);
    assertThat(law.fromStandardAtLeast(axes))
        .isBetween(0.6 * bures, distances.w1().proved().orInfinity());
  }

  @Test
  void theMeanLengthOfAShiftedNormalMatchesItsClosedForm() {
    // In three dimensions it is (2/π)^½ exp(−a²/2) + (a + 1/a) erf(a/√2), here at a = 1.
    assertThat(GaussianNorm.mean(new double[] {0.6, 0, 0.8}, Matrix.identity(3), ALGEBRA))
        .isCloseTo(Math.sqrt(2 / Math.PI) * Math.exp(-0.5) + 2 * 0.6826894921370859, within(1e-10));
  }
}
