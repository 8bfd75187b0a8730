package io.driftbound.modes.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.target.Target;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What Newton's method makes of the end of an ascent. */
class SurveyTest {
  private static <S extends Summit> S survey(Class<S> kind, Target target, double... point) {
    Summit summit = Survey.of(target, point, Densities.ALGEBRA);
    assertThat(summit).isInstanceOf(kind);
    return kind.cast(summit);
  }

  private static void assertAlong(double[] direction, double... line) {
    assertThat(
            Math.abs(Vectors.dot(direction, line)) / Vectors.norm(direction) / Vectors.norm(line))
        .isCloseTo(1, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 0", "1e-4, 1e4, 0.5", "2, 3, -0.99999"})
  void measuresAGaussianWhateverItsScalesAndCorrelation(double first, double second, double rho) {
    double[] sds = {first, second};
    double[] mean = {3 * first, -second};
    Matrix precision =
        Matrix.of(2, 2, (i, j) -> (i == j ? 1 : -rho) / (1 - rho * rho) / sds[i] / sds[j]);
    Summit.Peak peak =
        survey(Summit.Peak.class, Densities.gaussian(mean, precision), 3.1 * first, -second);

    Matrix axes = peak.laplace().map().axes();
    assertThat(
            axes.transpose().times(precision).times(axes).minus(Matrix.identity(2)).frobeniusNorm())
        .isLessThan(1e-5);
    assertThat(Vectors.norm(peak.laplace().inward(new double[][] {mean})[0])).isLessThan(1e-5);
    assertThat(peak.logEvidence())
        .isCloseTo(Math.log(first * second * Math.sqrt(1 - rho * rho)), within(1e-5));
  }

  @Test
  void measuresTheEndOfAnAscentInABentValley() {
    Summit.Peak peak = survey(Summit.Peak.class, Densities.banana(), 0.9999, 0.9998);
    assertThat(Vectors.norm(peak.laplace().inward(new double[][] {{1, 1}})[0]))
        .as("sds from the mode")
        .isLessThan(1e-3);
    assertThat(peak.logEvidence()).isCloseTo(-Math.log(20), within(0.01));
  }

  @Test
  void aSaddleComesWithAStepThatRisesOnBothSides() {
    Target wells = Densities.doubleWell();
    double[] step = survey(Summit.Saddle.class, wells, 0, 0).step();
    assertAlong(step, 1, 0);
    for (double side :
        wells.evaluate(new double[][] {step, Vectors.scaled(-1, step)}).logDensities()) {
      assertThat(side).isGreaterThan(-1);
    }
  }

  @Test
  void aSumThatAloneIsKnownMakesAnEndlessRidge() {
    Target sum = Densities.gaussian(new double[2], Matrix.of(2, 2, (i, j) -> 1));
    Summit.Ridge ridge = survey(Summit.Ridge.class, sum, 2, -2);
    assertThat(ridge.endless()).isTrue();
    assertAlong(ridge.direction(), 1, -1);
  }

  @Test
  void aQuarticTopIsARidgeThatEnds() {
    Target quartic =
        Densities.of(
            2,
            x -> -x[0] * x[0] / 2 - Math.pow(x[1], 4),
            x -> new double[] {-x[0], -4 * Math.pow(x[1], 3)});
    Summit.Ridge ridge = survey(Summit.Ridge.class, quartic, 0, 1e-3);
    assertThat(ridge.endless()).isFalse();
    assertAlong(ridge.direction(), 0, 1);
  }

  @Test
  void aDensityThatRisesWithoutEndIsASlope() {
    Target rising = Densities.of(2, x -> x[1] - x[0] * x[0] / 2, x -> new double[] {-x[0], 1});
    assertAlong(survey(Summit.Slope.class, rising, 0, 5).direction(), 0, 1);
  }
}
