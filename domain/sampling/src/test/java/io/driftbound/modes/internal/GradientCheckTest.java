package io.driftbound.modes.internal;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.driftbound.failure.InputException;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.target.NamedDensity;
import java.util.function.DoubleUnaryOperator;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

/** Each density is N(0, 1) in x1 and x3, and its second coordinate is the one in question. */
class GradientCheckTest {
  private static ThrowingCallable checkAt(
      double at, DoubleUnaryOperator log, DoubleUnaryOperator slope) {
    NamedDensity density =
        Densities.of(
            3,
            x -> log.applyAsDouble(x[1]) - (x[0] * x[0] + x[2] * x[2]) / 2,
            x -> new double[] {-x[0], slope.applyAsDouble(x[1]), -x[2]});
    return () ->
        new GradientCheck(density, new Culprits(density, Densities.stream(1)))
            .require(new double[] {0.3, at, -1}, Vectors.of(3, j -> 1));
  }

  private static void assertBlamed(ThrowingCallable check) {
    assertThatThrownBy(check)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("along 'x2'.");
  }

  @Test
  void passesARightGradientAndNamesTheCoordinateThatLacksItsJacobian() {
    DoubleUnaryOperator log = t -> t - Math.exp(t);
    assertThatCode(checkAt(0, log, t -> 1 - Math.exp(t))).doesNotThrowAnyException();
    assertBlamed(checkAt(0, log, t -> -Math.exp(t)));
  }

  @Test
  void catchesAGradientThatIsATenthTooLarge() {
    assertBlamed(checkAt(1, x -> -x * x / 2, x -> -1.1 * x));
  }

  @Test
  void passesAKinkButNotAJump() {
    assertThatCode(checkAt(0.1, x -> -Math.abs(x), x -> -Math.signum(x)))
        .doesNotThrowAnyException();
    assertBlamed(checkAt(0.1, x -> (x > 0 ? 0.5 : 0) - x * x / 2, x -> -x));
  }

  @Test
  void isNotFooledByRoundingOrByTheEdgeOfTheSupport() {
    assertThatCode(checkAt(0.7, x -> 1e15 - x * x / 2, x -> -x)).doesNotThrowAnyException();
    assertThatCode(checkAt(0.2, x -> Math.log(x) - x, x -> 1 / x - 1)).doesNotThrowAnyException();
  }
}
