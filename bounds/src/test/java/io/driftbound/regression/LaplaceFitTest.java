package io.driftbound.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.driftbound.failure.InputException;
import io.driftbound.glm.Family;
import io.driftbound.glm.internal.WhitenedGlm;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LaplaceFitTest {
  private static final double FLAT = Double.POSITIVE_INFINITY;

  @Test
  void aTwoByTwoTableHasItsTextbookEstimateAndError() {
    WhitenedGlm model =
        new Regression(
                Family.logistic(),
                new double[][] {{1, 0}, {1, 1}},
                new double[] {0.25, 0.75},
                new double[] {40, 60},
                FLAT)
            .fit();
    assertThat(model.map().origin()[1]).isCloseTo(Math.log(9), within(1e-9));
    assertThat(model.map().scale(1))
        .isCloseTo(Math.sqrt(1 / 10.0 + 1 / 30.0 + 1 / 45.0 + 1 / 15.0), within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(doubles = {3, 4e9, 4e13})
  void countsOfAnySizeAreFitted(double count) {
    WhitenedGlm model =
        Regression.of(
                Family.poisson(),
                new double[][] {{1, 0}, {1, 1}},
                new double[] {count, 2 * count},
                FLAT)
            .fit();
    assertThat(model.map().origin()[1]).isCloseTo(Math.log(2), within(1e-9));
    assertThat(model.map().scale(1)).isCloseTo(Math.sqrt(1.5 / count), withinPercentage(1e-6));
  }

  @Test
  void theScaleOfAColumnChangesOnlyItsCoefficient() {
    double[] y = {0, 1, 0, 1, 1, 0, 1};
    Function<Double, WhitenedGlm> fit =
        scale ->
            Regression.of(
                    Family.logistic(),
                    Matrix.of(7, 3, (i, j) -> j == 0 ? 1 : j == 1 ? i * scale : i % 3 / scale)
                        .toArray(),
                    y,
                    FLAT)
                .fit();
    assertThat(fit.apply(1e12).map().origin()[1] * 1e12)
        .isCloseTo(fit.apply(1.0).map().origin()[1], within(1e-8));
  }

  @Test
  void everyRandomProblemWithAPosteriorIsWhitened() {
    for (long seed = 0; seed < 1500; seed++) {
      Regression problem = Regression.random(seed, 1 + (int) (seed % 7));
      WhitenedGlm model = problem.tryFit().orElse(null);
      if (model != null) {
        double[] origin = new double[problem.dimension()];
        assertThat(Vectors.norm(problem.driftError(model.map(), origin)))
            .as("gradient, seed %d", seed)
            .isLessThan(1e-6);
        assertThat(
                problem
                    .precision(model.map(), origin)
                    .minus(Matrix.identity(origin.length))
                    .frobeniusNorm())
            .as("Hessian, seed %d", seed)
            .isLessThan(1e-6);
      }
    }
  }

  /** One coefficient is unbounded exactly when no two rows pull it opposite ways. */
  @Test
  void aFlatPriorIsRefusedExactlyWhenTheDataAreSeparated() {
    for (long seed = 0; seed < 1500; seed++) {
      Regression drawn = Regression.random(seed, 1);
      if (drawn.family().response() == Family.Response.BINOMIAL) {
        double[] x = Vectors.of(drawn.y().length, i -> drawn.x()[i][0]);
        boolean up =
            IntStream.range(0, x.length)
                .anyMatch(i -> x[i] > 0 ? drawn.y()[i] > 0 : x[i] < 0 && drawn.y()[i] < 1);
        boolean down =
            IntStream.range(0, x.length)
                .anyMatch(i -> x[i] < 0 ? drawn.y()[i] > 0 : x[i] > 0 && drawn.y()[i] < 1);
        assertThat(
                new Regression(drawn.family(), drawn.x(), drawn.y(), drawn.weight(), FLAT)
                    .tryFit()
                    .isPresent())
            .as("seed %d", seed)
            .isEqualTo(up && down);
      }
    }
  }

  static Stream<Family> families() {
    return Stream.of(
        Family.logistic(), Family.probit(), Family.poisson(), Family.negativeBinomial(2));
  }

  @ParameterizedTest
  @MethodSource("families")
  void aLevelWithNoEventsIsNamedAlone(Family family) {
    Random random = new Random(3);
    double[][] x =
        Matrix.of(5000, 3, (i, j) -> j == 0 ? 1 : j == 1 ? random.nextGaussian() : i < 4 ? 1 : 0)
            .toArray();
    double[] y = Vectors.of(x.length, i -> i < 4 ? 0 : random.nextInt(2));
    assertThatThrownBy(Regression.of(family, x, y, FLAT)::fit)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("separated by 'x2':");
  }

  @Test
  void aFarOutlierIsNotMistakenForSeparation() {
    Regression problem =
        Regression.of(
            Family.logistic(),
            new double[][] {{1}, {1}, {1}, {1e7}},
            new double[] {1, 1, 0, 1},
            FLAT);
    assertThat(problem.fit().map().origin()[0]).isCloseTo(Math.log(2), within(1e-8));
  }

  @Test
  void aCollinearColumnIsNamedWithThoseThatMakeIt() {
    double[][] x =
        Matrix.of(6, 4, (i, j) -> new double[] {1, i, i * i, 0.3 * i * i - 0.1 * i}[j]).toArray();
    assertThatThrownBy(
            Regression.of(Family.logistic(), x, new double[] {0, 1, 0, 1, 1, 0}, FLAT)::fit)
        .hasMessageContaining("'x3' is collinear: it is a linear combination of 'x1', 'x2'.");
  }
}
