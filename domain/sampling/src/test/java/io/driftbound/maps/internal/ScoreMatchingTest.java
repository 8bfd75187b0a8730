package io.driftbound.maps.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Inverse;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.posterior.internal.Modes;
import io.driftbound.sampler.internal.Posteriors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScoreMatchingTest {
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void itReachesANormalLawThatNoWeightsCould(long seed) {
    double[] mean = {6, -3.5};
    Matrix covariance = Matrix.copyOf(new double[] {9, -1.4}, new double[] {-1.4, 0.25});

    Modes.Mode found =
        new ScoreMatching(
                Posteriors.normal(mean, covariance), Posteriors.ALGEBRA, Posteriors.stream(seed))
            .from(Modes.Mode.standard(new double[2]));

    Matrix axes = found.laplace().map().axes();
    Matrix inverse = Inverse.of(axes);
    assertThat(Vectors.norm(inverse.times(Vectors.minus(mean, found.laplace().origin()))))
        .isLessThan(0.01);
    assertThat(
            inverse
                .times(covariance)
                .times(inverse.transpose())
                .minus(Matrix.identity(2))
                .frobeniusNorm())
        .isLessThan(0.01);
    assertThat(found.logVolume()).isCloseTo(Math.log(9 * 0.25 - 1.4 * 1.4) / 2, within(0.01));
  }
}
