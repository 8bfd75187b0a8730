package io.driftbound.regression;

import static io.driftbound.regression.Regression.ALGEBRA;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.certificate.Distances;
import io.driftbound.glm.Family;
import io.driftbound.glm.internal.WhitenedGlm;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.proof.internal.LaplaceProof;
import io.driftbound.reference.internal.Reference;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The short cuts that many coefficients take. */
class WideRegressionTest {
  /** Each coefficient has rows of its own, so the posterior is a product of known laws. */
  private static Regression product(int d, double priorSd) {
    return new Regression(
        Family.poisson(),
        Matrix.identity(d).toArray(),
        Vectors.of(d, j -> 3),
        Vectors.of(d, j -> 40),
        priorSd);
  }

  @Test
  void secantsLeaveNewtonsMethodOnlyToConfirmTheMode() {
    Regression problem = Regression.random(9, 90);
    Regression proper =
        new Regression(problem.family(), problem.x(), problem.y(), problem.weight(), 0.5);

    WhitenedGlm model = proper.fit();

    assertThat(Vectors.norm(proper.driftError(model.map(), new double[90]))).isLessThan(1e-8);
    assertThat(model.newtonPasses()).isBetween(2, 3);
  }

  @ParameterizedTest
  @ValueSource(ints = {70, 240})
  void theBoundsHoldTheDistanceOfAProduct(int d) {
    Regression line = product(1, 2.5);
    ExactLine exact = line.exact(line.fit().map());
    WhitenedGlm model = product(d, 2.5).fit();
    double w2 = Math.sqrt(d) * exact.w2();

    Reference reference = Sampled.reference(Sampled.posterior(model), 1, OptionalInt.empty());
    Distances found = reference.laplace(reference.whitened());

    assertThat(found.w1().lower().orElseThrow()).isBetween(0.8 * w2, w2);
    assertThat(found.w2().estimated().orInfinity()).isBetween(w2, 1.7 * w2);
    assertThat(found.w2().proved().orInfinity()).isBetween(w2, 6 * w2);
    assertThat(Vectors.norm(LaplaceProof.of(model, ALGEBRA).weakestDirection().orElseThrow()))
        .isCloseTo(1, within(1e-9));
  }
}
