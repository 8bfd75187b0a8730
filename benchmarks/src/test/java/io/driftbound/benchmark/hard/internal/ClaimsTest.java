package io.driftbound.benchmark.hard.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.driftbound.benchmark.oracle.internal.Dice;
import io.driftbound.benchmark.oracle.internal.Truth;
import io.driftbound.benchmark.posterior.internal.Family;
import io.driftbound.benchmark.posterior.internal.Posterior;
import io.driftbound.benchmark.posterior.internal.Value;
import io.driftbound.certificate.Basis;
import io.driftbound.certificate.Bracket;
import io.driftbound.certificate.UpperBound;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class ClaimsTest {
  /** It has two values, which are its coordinates. */
  private static final Posterior PAIR = Family.LABELS.member(new Dice(1));

  private static final Bracket UNKNOWN = Bracket.unknown("not asked");

  private static Bracket bracket(double lower, double upper) {
    return new Bracket(
        OptionalDouble.of(lower),
        UpperBound.of(upper, Basis.ASSUMED),
        UpperBound.absent("no proof"));
  }

  private static List<String> misses(
      Bracket worst, Bracket joint, Method method, double... truths) {
    Map<Value, Truth> distances = new HashMap<>();
    for (int j = 0; j < truths.length; j++) {
      distances.put(PAIR.values().get(j), Truth.exactly(truths[j]));
    }
    return new Claims(worst, worst.against(0.1), joint, joint.against(0.1))
        .misses(PAIR, method, distances);
  }

  @Test
  void theBracketMustHoldTheLargestDistance() {
    assertThat(misses(bracket(0.3, 0.5), UNKNOWN, Method.LAPLACE, 0.01, 0.4)).isEmpty();
    assertThat(misses(bracket(0.3, 0.5), UNKNOWN, Method.LAPLACE, 0.6, 0.4))
        .singleElement()
        .asString()
        .contains("upper end");
    assertThat(misses(bracket(0.3, 0.5), UNKNOWN, Method.LAPLACE, 0.01, 0.2))
        .singleElement()
        .asString()
        .contains("lower end");
  }

  @Test
  void withADistanceUnknownOnlyTheUpperEndIsJudged() {
    assertThat(misses(bracket(0.3, 0.5), UNKNOWN, Method.LAPLACE, 0.01)).isEmpty();
    assertThat(misses(bracket(0.3, 0.5), UNKNOWN, Method.LAPLACE, 0.6)).hasSize(1);
    assertThat(misses(UNKNOWN, UNKNOWN, Method.LAPLACE)).isEmpty();
  }

  @Test
  void aFalseWithinMisses() {
    assertThat(misses(bracket(0, 0.05), bracket(0, 0.05), Method.MEAN_FIELD, 0.01, 0.2))
        .anyMatch(miss -> miss.contains("second verdict is within"))
        .anyMatch(miss -> miss.contains("joint verdict is within"));
  }

  @Test
  void onlyExactDrawsMayHaveNoJointDistance() {
    assertThat(misses(UNKNOWN, bracket(0.2, 1), Method.MEAN_FIELD, 0, 0)).isEmpty();
    assertThat(misses(UNKNOWN, bracket(0.01, 1), Method.EXACT_DRAWS, 0, 0))
        .singleElement()
        .asString()
        .contains("joint lower end");
  }
}
