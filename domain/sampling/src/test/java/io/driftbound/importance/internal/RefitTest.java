package io.driftbound.importance.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.linalg.internal.Vectors;
import io.driftbound.sampler.internal.Posteriors;
import io.driftbound.weights.internal.Scores;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class RefitTest {
  private static final int D = 80;

  /** For N(m, I) each point plus its gradient is m. */
  @Test
  void oneDrawInANeckDoesNotMoveTheCentre() {
    double[] mean = Vectors.of(D, j -> 0.002 * j);
    StudentMixture first = StudentMixture.about(new double[D], 2 * (4 + D));
    double[][] points = first.draw(300, Posteriors.stream(1));
    double[][] gradients =
        Arrays.stream(points).map(x -> Vectors.minus(mean, x)).toArray(double[][]::new);
    points[0] = new double[D];
    gradients[0] = Vectors.of(D, j -> 1e4);

    StudentMixture found = Refit.recentred(first, new Scores(points, gradients)).orElseThrow();

    assertThat(found.parts().get(0).laplace().origin()).containsExactly(mean, within(1e-12));
  }
}
