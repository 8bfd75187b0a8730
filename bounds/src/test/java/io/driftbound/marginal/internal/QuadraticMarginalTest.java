package io.driftbound.marginal.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.linalg.internal.Vectors;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuadraticMarginalTest {
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.03, -0.06})
  void hasTheQuantilesOfABentNormalLaw(double bend) {
    MarginalLaw law = new QuadraticMarginal(5, new double[] {2}, new double[] {2 * bend});

    for (double mass : new double[] {0.005, 0.05, 0.5, 0.8, 0.995}) {
      double g = new NormalMarginal(0, 1).quantile(mass);
      assertThat(law.quantile(mass)).isCloseTo(5 + 2 * (g + bend * (g * g - 1)), within(2e-4));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 6})
  void isNearAChiSquareEvenWithAHardEdge(int degrees) {
    MarginalLaw law =
        new QuadraticMarginal(degrees, new double[degrees], Vectors.of(degrees, j -> 1));

    assertThat(law.spread().orElseThrow().sd()).isCloseTo(Math.sqrt(2 * degrees), within(1e-12));
    for (double mass : new double[] {0.05, 0.5, 0.95}) {
      assertThat(law.quantile(mass))
          .isCloseTo(
              new ChiSquaredDistribution(degrees).inverseCumulativeProbability(mass),
              within((degrees == 1 ? 0.05 : 1e-3) * Math.sqrt(2 * degrees)));
    }
  }
}
