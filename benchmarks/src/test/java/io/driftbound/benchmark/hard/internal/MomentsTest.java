package io.driftbound.benchmark.hard.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.driftbound.benchmark.oracle.internal.Link;
import io.driftbound.benchmark.oracle.internal.Marginal;
import io.driftbound.benchmark.oracle.internal.NormalLaw;
import io.driftbound.benchmark.posterior.internal.Value;
import io.driftbound.certificate.Bracket;
import io.driftbound.certificate.Coefficient;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

class MomentsTest {
  private static final Value TAU =
      new Value("tau", Marginal.of(new NormalLaw(5, 2), Link.IDENTITY), OptionalInt.empty());

  private static List<String> off(double mean, double sd, String... warnings) {
    Coefficient row =
        new Coefficient(
            "tau",
            0,
            1,
            Optional.of(new Coefficient.Moments(mean, sd, 0)),
            Bracket.unknown("not asked"));
    return Moments.off(List.of(TAU), List.of(row), List.of(warnings));
  }

  @Test
  void aTenthOfAnSdIsAllowed() {
    assertThat(off(5.19, 1.81)).isEmpty();
    assertThat(off(5.21, 2)).hasSize(1);
    assertThat(off(5, 1.79)).hasSize(1);
    assertThat(off(Double.NaN, 2)).hasSize(1);
  }

  @Test
  void aWarningExcusesOnlyTheSdOfTheValueThatItNames() {
    assertThat(off(5, 1, "The tail of tau is heavy.")).isEmpty();
    assertThat(off(5, 1, "The tails of log_tau and tau[2] are heavy.")).hasSize(1);
    assertThat(off(6, 2, "The tail of tau is heavy.")).hasSize(1);
  }

  @Test
  void aValueThatIsLeftOutIsOff() {
    assertThat(Moments.off(List.of(TAU), List.of(), List.of()))
        .singleElement()
        .asString()
        .contains("not reported");
  }
}
