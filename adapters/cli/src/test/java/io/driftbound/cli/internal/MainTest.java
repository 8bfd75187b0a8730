package io.driftbound.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private int run(String... args) {
    return Main.run(args, new PrintWriter(out), new PrintWriter(err));
  }

  @Test
  void theMainJobOpensWithItsVerdict() {
    assertThat(
            run(
                "certify",
                "../../examples/randhie.csv",
                "--formula",
                "mdvis ~ .",
                "--family",
                "poisson",
                "--check"))
        .isZero();
    assertThat(out.toString())
        .containsPattern(
            "^The Laplace approximation is within 0\\.02[6-9] posterior standard deviations")
        .contains("lncoins");
    assertThat(err.toString()).isEmpty();
  }

  @Test
  void aCheckThatFailsExitsWithOneAndStillReports() {
    assertThat(run("certify", "../../examples/anes96.csv", "--formula", "vote ~ .", "--check"))
        .isOne();
    assertThat(out.toString()).contains("off by over 0.4");
  }

  @ParameterizedTest
  @CsvSource({
    "--tolerance, -1",
    "--tolerance, NaN",
    "--samples, 3",
    "--samples, -5",
    "--seed, x",
    "--prior-sd, 0",
    "--family, cauchy",
    "--colour, red"
  })
  void aBadOptionIsNamedWithNoStackTrace(String option, String value) {
    assertThat(
            run("certify", "../../examples/anes96.csv", "--formula", "vote ~ age", option, value))
        .isEqualTo(Main.BAD_INPUT);
    assertThat(err.toString()).contains(option.substring(2)).doesNotContain("\tat ");
    assertThat(out.toString()).isEmpty();
  }

  @Test
  void helpAndCompletionCoverTheCommands() {
    assertThat(run("--help")).isZero();
    assertThat(out.toString()).contains("certify", "completion");
    assertThat(run("completion")).isZero();
    assertThat(out.toString()).contains("complete -F", "--formula");
  }

  @Test
  void noCommandIsAnError() {
    assertThat(run()).isEqualTo(Main.BAD_INPUT);
    assertThat(err.toString()).contains("--help");
  }
}
