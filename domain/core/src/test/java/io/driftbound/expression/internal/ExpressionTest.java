package io.driftbound.expression.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.failure.InputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpressionTest {
  private static double at(double x, String text) {
    return Expression.parse(text).asFunctionOf("x").applyAsDouble(x);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          -x^2; -9
          2^-x; 0.125
          2^x^2; 512
          -2^-2 * 4; -1
          2**x; 8
          10 - x - 2; 5
          12 / x / 2; 2
          1 + 2 * x; 7
          (1 + 2) * -x; -9
          -7 %% x; 2
          -7 %/% x; -3
          .5e1 + 2L; 7
          min(x, 1, 2) + max(x, 4); 5
          sign(-x) * abs(-x); -3
          log(exp(x)) + log1p(0) + log(8, base = 2); 6
          sin(pi / 2) + cos(0) + tan(atan(x)); 5
          cosh(x)^2 - sinh(x)^2 + tanh(0) + sqrt(4); 3
          (x > 2) + (x <= 2) + (!x == 4) + (x > 1 & x < 2 | TRUE); 3
          ifelse(x < 0, 1, round(2.5)); 2
          """)
  void evaluatesAsRDoes(String text, double atThree) {
    assertThat(at(3, text)).isCloseTo(atThree, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          x +; lacks a name or a number at its end
          2x; lacks an operator at character 2
          (x; lacks a ')'
          x); has a ')' with no '('
          x $ 2; has a '$'
          y; its only variable is 'x'
          sqr(x); Did you mean 'sqrt'?
          exp(x, 2); wrong arguments
          min(x); wrong arguments
          1 < x < 2; chains two comparisons
          1e999; too large
          x:2; not supported
          """)
  void saysWhatIsWrong(String text, String message) {
    assertThatThrownBy(() -> at(0, text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void takesFiftyLevelsAndNoMore() {
    assertThat(at(3, "(".repeat(50) + "x" + ")".repeat(50))).isEqualTo(3);
    for (String opening : List.of("(", "-", "abs(", "x^")) {
      assertThatThrownBy(() -> Expression.parse(opening.repeat(51) + "x"))
          .hasMessageContaining("50 levels");
      assertThatThrownBy(() -> Expression.parse(opening.repeat(100_000)))
          .hasMessageContaining("50 levels");
    }
  }

  @Test
  void aLongSumIsEvaluatedAndSerialised() throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(Expression.parse("x" + " + x".repeat(30_000)));
    }
    Expression copy =
        (Expression)
            new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    assertThat(copy.asFunctionOf("x").applyAsDouble(2)).isEqualTo(60_002);
  }

  @ParameterizedTest
  @CsvSource({
    "100000, 1e+05",
    "123456, 123456",
    "0.0001, 1e-04",
    "0.001, 0.001",
    "0, 0",
    "-1.5e-10, -1.5e-10"
  })
  void printsNumbersAsRDoes(double value, String printed) {
    assertThat(Deparser.number(value)).isEqualTo(printed);
  }

  @Test
  void randomTextGivesAnErrorOrAFunctionThatSurvivesPrinting() {
    String[] pieces = "x x x 2 .5 pi + - * / ^ ( ) , exp( min( ` ' = < & ! %% e é \\ ~".split(" ");
    Random random = new Random(1);
    int parsed = 0;
    for (int trial = 0; trial < 20_000; trial++) {
      String text =
          random
              .ints(random.nextInt(8), 0, pieces.length)
              .mapToObj(i -> pieces[i])
              .collect(Collectors.joining());
      double value;
      try {
        value = at(1.5, text);
      } catch (InputException e) {
        assertThat(e).hasMessageStartingWith("The expression ");
        continue;
      }
      assertThat((Object) at(1.5, Expression.parse(text).toString())).as(text).isEqualTo(value);
      parsed++;
    }
    assertThat(parsed).isGreaterThan(500);
  }
}
