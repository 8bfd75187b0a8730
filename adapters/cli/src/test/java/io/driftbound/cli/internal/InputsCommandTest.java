package io.driftbound.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InputsCommandTest {
  @TempDir private Path folder;

  private static Invocation certify(Object data, String formula, Object... more) {
    Object[] usual = {"certify", data, "--formula", formula, "--prior", "flat", "--samples", 0};
    return Invocation.of(Stream.of(usual, more).flatMap(Arrays::stream).toArray());
  }

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("data.csv"), text);
  }

  @Test
  void weightsAndCountsGiveTheTwoByTwoTablesOddsRatio() throws IOException {
    Invocation weighted =
        certify(
            file("x,y,n\n0,No,30\n0,Yes,10\n1,No,5\n1,Yes,20\n"),
            "y ~ .",
            "--weights",
            "n",
            "--format",
            "json");
    Invocation counted =
        certify(file("x,yes,no\n0,10,30\n1,20,5\n"), "cbind(yes, no) ~ x", "--format", "json");
    for (Invocation run : List.of(weighted, counted)) {
      assertThat(run.number("/coefficients/1/approx_mean")).isCloseTo(Math.log(12), within(1e-8));
      assertThat(run.number("/coefficients/1/approx_sd"))
          .isCloseTo(Math.sqrt(1 / 30.0 + 1 / 10.0 + 1 / 5.0 + 1 / 20.0), within(1e-8));
    }
  }

  @Test
  void readsStandardInputAsTheOptionsSay() throws IOException {
    InputStream original = System.in;
    System.setIn(
        new ByteArrayInputStream(
            "a\tb\ny\tdays\n3\t1,500\n?\t9\n5\t2,500\n".getBytes(StandardCharsets.UTF_16LE)));
    try {
      Invocation run =
          certify(
              "-",
              "y ~ offset(log(days))",
              "--family",
              "poisson",
              "--format",
              "json",
              "--skip",
              1,
              "--delimiter",
              "tab",
              "--decimal",
              ",",
              "--na",
              "?",
              "--encoding",
              "UTF-16LE");
      assertThat(run.number("/coefficients/0/approx_mean")).isCloseTo(Math.log(2), within(1e-8));
      assertThat(run.number("/model/rows_dropped")).isOne();
    } finally {
      System.setIn(original);
    }
  }

  @Test
  void theEndingOfOutChoosesTheFormatAndNamesStayText() throws IOException {
    Path data = file("y,=<b>\n0,1\n1,2\n0,3\n1,4\n");
    certify(data, "y ~ .", "--out", folder.resolve("r.HTML"));
    certify(data, "y ~ .", "--out", folder.resolve("r.csv"), "--format", "json");
    assertThat(folder.resolve("r.HTML"))
        .content()
        .startsWith("<!DOCTYPE html>")
        .contains("=&lt;b&gt;")
        .doesNotContain("<b>");
    assertThat(folder.resolve("r.csv")).content().startsWith("{");
    assertThat(certify(data, "y ~ .", "--out", data).err()).contains("is an input");
  }

  @ParameterizedTest
  @CsvSource({
    "--delimiter, ab",
    "--delimiter, 7",
    "--decimal, x",
    "--skip, -1",
    "--encoding, none"
  })
  void aBadReadingOptionIsNamed(String option, String value) throws IOException {
    Invocation run = certify(file("y\n0\n1\n"), "y ~ 1", option, value);
    assertThat(run.exit()).isEqualTo(Main.BAD_INPUT);
    assertThat(run.err()).contains(option);
  }
}
