package io.driftbound.formula.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.driftbound.expression.internal.Syntax;
import io.driftbound.failure.InputException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaTest {
  private static final List<String> HEADER = List.of("y", "n", "x", "z", "my var");

  private static Terms terms(String formula) {
    return Formula.parse(formula).terms(HEADER, List.of());
  }

  @Test
  void aDotLeavesOutTheResponseAndReservedColumns() {
    Terms terms = Formula.parse("cbind(y, n - y) ~ .").terms(HEADER, List.of("z"));
    assertThat(terms.variables()).extracting(Syntax::source).containsExactly("x", "`my var`");
  }

  @Test
  void aSubtractedColumnIsNotUsed() {
    assertThat(terms("y ~ . - z - `my var`").used()).containsExactlyInAnyOrder("y", "n", "x");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          y; needs a response
          ~ x; needs a response
          y ~ x ~ z; needs a response
          y ~; lacks a name
          y ~ x:(1 | z); must add a group term in brackets of its own
          y ~ (x || 2); groups by 2
          y ~ s(x); for a spline, write ns(x, df = 4)
          y ~ C(n); write factor(n).
          y ~ C(n, Treatment(2)); write factor(n), and choose its first level with relevel()
          y ~ np.log(x); write log(x)
          y ~ Q('my var'); `backticks`
          y ~ splines::x; lacks a call
          y ~ x + F; no column 'F'
          y | trials(n) ~ x; cbind(successes, failures)
          y ~ facter(x); Did you mean 'factor'?
          y ~ my var; `backticks`
          y ~ my; `backticks`
          y ~ . - w; no column 'w'
          y ~ 2 * x; inside I()
          y ~ x > 1; inside I()
          y ~ x^0.5; inside I()
          y ~ x:offset(z); a term of its own
          y ~ x - offset(z); a term of its own
          y ~ 0; no coefficient
          """)
  void saysWhatIsWrong(String formula, String message) {
    assertThatThrownBy(() -> terms(formula))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({
    "x + x^2, I(x^2)",
    "z:log(x)**3, I(log(x)^3)",
    "(x - z)^2, I((x - z)^2)",
    "(x^2 | n), I(x^2)"
  })
  void warnsOfAPowerThatCrossesNothing(String right, String cure) {
    assertThat(Formula.parse("y ~ " + right).warnings()).singleElement().asString().contains(cure);
  }

  @Test
  void aPowerThatCrossesTermsOrIsArithmeticGetsNoWarning() {
    assertThat(Formula.parse("y^2 ~ (x + z)^2 + .^2 + I(x^2) + log(z^2)").warnings()).isEmpty();
  }

  @Test
  void refusesTooManyTermsBeforeMultiplyingThemOut() {
    List<String> wide = IntStream.range(0, 501).mapToObj(j -> "x" + j).toList();
    assertThat(Formula.parse("x0 ~ . - 1").terms(wide, List.of()).products()).hasSize(500);
    String product = String.join(" * ", wide.subList(1, 100));
    for (String right : List.of(".", ".^40", product)) {
      assertThatThrownBy(() -> Formula.parse("x0 ~ " + right).terms(wide, List.of()))
          .hasMessageContaining("500 coefficients");
    }
  }
}
