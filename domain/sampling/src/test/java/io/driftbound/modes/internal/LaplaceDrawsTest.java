package io.driftbound.modes.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Chart;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.sampler.internal.Posteriors;
import io.driftbound.target.Target;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class LaplaceDrawsTest {
  private static final int D = 40;

  private static Optional<UnaryOperator<double[][]>> of(Target density) {
    return LaplaceDraws.at(density, Chart.identity(D), Posteriors.ALGEBRA, Posteriors.stream(1));
  }

  @Test
  void aDrawIsTheRootOfTheCovarianceTimesItsNormals() {
    Matrix covariance = Matrix.of(D, D, (i, j) -> Math.pow(0.7, Math.abs(i - j)));
    double[] normals = Posteriors.stream(2).normals(D);
    assertThat(
            of(Posteriors.normal(new double[D], covariance))
                .orElseThrow()
                .apply(new double[][] {normals})[0])
        .containsExactly(
            Posteriors.ALGEBRA.spectrum(covariance).map(Math::sqrt).times(normals), within(0.01));
  }

  @Test
  void aSaddleHasNone() {
    UnaryOperator<double[]> gradient = x -> Vectors.of(D, j -> j == 3 ? x[j] : -x[j]);
    assertThat(of(Posteriors.target(D, x -> Vectors.dot(x, gradient.apply(x)) / 2, gradient)))
        .isEmpty();
  }
}
