package io.driftbound.estimate.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.driftbound.certificate.Distances;
import io.driftbound.glm.Family;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.reference.internal.Reference;
import io.driftbound.regression.ExactLine;
import io.driftbound.regression.Regression;
import io.driftbound.regression.Sampled;
import java.util.Arrays;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Walls that a small sample is likely to miss. */
class UnseenWallTest {
  /** Each coordinate has 2,000 trials, and the first also rows that make a wall along it. */
  private static Regression walled(int d, double steepness, int copies, double share) {
    double[][] x = new double[d + copies][];
    Arrays.setAll(
        x, i -> i < d ? Vectors.unit(d, i) : Vectors.scaled(steepness, Vectors.unit(d, 0)));
    return new Regression(
        Family.logistic(),
        x,
        Vectors.of(x.length, i -> i < d ? share : 1),
        Vectors.of(x.length, i -> i < d ? 2000 : 1),
        10);
  }

  /** The same posterior, with its first and last coordinates turned into each other. */
  private static Regression turned(Regression problem) {
    int last = problem.dimension() - 1;
    double[][] x = Arrays.stream(problem.x()).map(double[]::clone).toArray(double[][]::new);
    for (int i = 0; last > 0 && i < x.length; i++) {
      x[i][0] = 0.6 * problem.x()[i][0] - 0.8 * problem.x()[i][last];
      x[i][last] = 0.8 * problem.x()[i][0] + 0.6 * problem.x()[i][last];
    }
    return new Regression(problem.family(), x, problem.y(), problem.weight(), problem.priorSd());
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1e5, 1, 0.5325",
    "4, 1e5, 1, 0.5325",
    "1, 1e5, 1, 0.54",
    "2, 90, 1, 0.54",
    "1, 70, 300, 0.565",
    "3, 1e3, 50, 0.535"
  })
  void everyUpperEndAllowsForTheWall(int d, double steepness, int copies, double share) {
    Regression line = walled(1, steepness, copies, share);
    ExactLine exact = line.exact(line.fit().map());
    Posterior posterior = Sampled.posterior(turned(walled(d, steepness, copies, share)).fit());
    int unseen = 0;
    int loose = 0;
    for (long seed = 0; seed < 40; seed++) {
      Reference reference = Sampled.reference(posterior, seed, OptionalInt.of(200));
      Distances found = reference.laplace(reference.whitened());

      double upper = found.w1().estimated().known().orElseThrow().value();
      boolean seen = reference.draws().orElseThrow().sample().mayHaveWalls();
      assertThat(upper).as("seed %d", seed).isGreaterThanOrEqualTo(exact.w1());
      assertThat(seen || upper <= 1).as("seed %d", seed).isTrue();
      loose += upper > 1 ? 1 : 0;
      assertThat(found.w2().estimated().known().orElseThrow().value())
          .as("seed %d", seed)
          .isGreaterThan(exact.w2());
      unseen += seen ? 0 : 1;
    }
    assertThat(unseen).as("samples that showed no wall").isGreaterThan(10);
    // One sample in 100 has a draw in the wall's thin layer, whose gradient swamps the rest.
    assertThat(loose).as("upper ends over 1").isLessThanOrEqualTo(3);
  }

  @Test
  void aWallThatIsFarAwayCostsNothing() {
    Reference reference =
        Sampled.reference(Sampled.posterior(walled(1, 1e5, 1, 0.7).fit()), 1, OptionalInt.of(200));

    assertThat(reference.draws().orElseThrow().sample().allowance().mean()).isZero();
  }

  @Test
  void aNormalPosteriorHasNoWallsHoweverFarItsRowsReach() {
    Regression problem =
        Regression.of(
            Family.gaussian(500), new double[][] {{1}, {3}}, new double[] {1e7, 2e7}, 1e9);

    assertThat(
            Sampled.draws(
                    Sampled.posterior(problem.fit()), Regression.stream(1), OptionalInt.of(100))
                .sample()
                .allowance()
                .mean())
        .isZero();
  }
}
