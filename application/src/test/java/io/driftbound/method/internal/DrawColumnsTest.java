package io.driftbound.method.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.driftbound.failure.InputException;
import io.driftbound.standard.draws.internal.CsvDrawReader;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DrawColumnsTest {
  private static final List<String> MODEL = List.of("(Intercept)", "I(x^2)", "a:b");

  private static List<String> match(String given, String variables) {
    return new DrawColumns(
            new CsvDrawReader(),
            MODEL,
            given.isEmpty() ? List.of() : List.of(given.split(" ")),
            true)
        .match(List.of(variables.split(" ")), "fit.csv");
  }

  @ParameterizedTest
  @CsvSource({
    "'', a:b sigma I(x^2) (Intercept), (Intercept) I(x^2) a:b",
    "'', Intercept b_Intercept b_IxE2 b_a:b lprior, b_Intercept b_IxE2 b_a:b",
    "'', X.Intercept. I.x.2. a.b, X.Intercept. I.x.2. a.b",
    "'', Intercept I(x^2) a:b, Intercept I(x^2) a:b",
    "alpha beta[2] beta.1, alpha beta.1 beta.2, alpha beta.2 beta.1"
  })
  void findsEachCoefficient(String given, String variables, String expected) {
    assertThat(match(given, variables)).containsExactly(expected.split(" "));
  }

  @ParameterizedTest
  @CsvSource({
    "'', Intercept b_IxE2 b_a:b, no column for '(Intercept)'",
    "a b, a b c, must have 3 names",
    "a b a, a b c, 'a' twice",
    "a b gama, a b gamma, Did you mean 'gamma'"
  })
  void refusesWhatItCannotMatch(String given, String variables, String message) {
    assertThatThrownBy(() -> match(given, variables))
        .isInstanceOf(InputException.class)
        .hasMessageFindingMatch("[Dd]raw columns")
        .hasMessageContaining(message);
  }
}
