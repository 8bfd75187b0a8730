package io.driftbound.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EverydayInputsCommandTest {
  /** With a flat prior and sigma 2, the mean of these four has the posterior N(3, 1). */
  private static final String MEASURED = "y,w\n1,1\n2,1\n4,1\n5,1\n";

  @TempDir private Path folder;

  private Path file(String name, CharSequence text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Invocation certify(String data, String formula, String options) throws IOException {
    Stream<Object> usual = Stream.of("certify", file("data.csv", data), "--formula", formula);
    return Invocation.of(
        Stream.concat(
                usual, Stream.of(options.split(" ")).map(word -> word.replace("@", folder + "/")))
            .toArray());
  }

  @Test
  void binomialTakesAProportionWithItsTrials() throws IOException {
    Invocation run =
        certify(
            "x,p,n\n0,25%,40\n1,80%,25\n",
            "p ~ x", "--family binomial --weights n --prior flat --samples 0 --format json");
    assertThat(run.number("/coefficients/1/approx_mean")).isCloseTo(Math.log(12), within(1e-8));
    assertThat(run.json().at("/model/family").asText()).isEqualTo("logistic");
    assertThat(run.json().at("/model/success").isNull()).isTrue();
    assertThat(run.err()).contains("'25%' is read as 0.25");
  }

  @Test
  void theReportAndTheJsonSayWhichValueIsSuccess() throws IOException {
    String data = "y\ncase\ncontrol\ncontrol\n";
    assertThat(certify(data, "y ~ 1", "--samples 0").out().replace('\n', ' '))
        .contains("Success is 'control'.");
    assertThat(
            certify(data, "y ~ 1", "--samples 0 --format json")
                .json()
                .at("/model/success")
                .asText())
        .isEqualTo("control");
  }

  /** Eight exact but slow chains take turns. Each run may raise a false alarm once in 100. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void chainsThatTakeTurnsAreWorthNoMoreThanInOrder(boolean numbered) throws IOException {
    Random random = new Random(1);
    int alarms = 0;
    for (int trial = 0; trial < 8; trial++) {
      double[] chains = random.doubles(8).map(unused -> random.nextGaussian()).toArray();
      StringBuilder text = new StringBuilder(numbered ? "chain,draw,Intercept\n" : "Intercept\n");
      for (int i = 0; i < 2_000; i++) {
        chains[i % 8] = 0.98 * chains[i % 8] + Math.sqrt(1 - 0.98 * 0.98) * random.nextGaussian();
        text.append(numbered ? i % 8 + "," + i / 8 + "," : "")
            .append(3 + chains[i % 8])
            .append('\n');
      }
      file("draws.csv", text);
      Invocation run =
          certify(
              MEASURED,
              "y ~ 1",
              "--family gaussian --sigma 2 --prior flat --format json --draws @draws.csv");
      assertThat(run.number("/draws/ess")).isLessThan(100);
      assertThat(run.err().contains("8 rows before it")).isEqualTo(!numbered);
      alarms += run.number("/distance/whitened/w1/lower") > 0 ? 1 : 0;
    }
    assertThat(alarms).isLessThan(2);
  }

  @ParameterizedTest
  @CsvSource({"--weights w, true", "--weights w --prior rstanarm, false", "--prior default, false"})
  void weightsWithDrawsPointToRstanarmsPrior(String options, boolean pointed) throws IOException {
    file(
        "draws.csv",
        new Random(1)
            .doubles(20)
            .mapToObj(x -> x + "\n")
            .collect(Collectors.joining("", "Intercept\n", "")));
    Invocation run =
        certify(
            MEASURED,
            "y ~ 1",
            "--family gaussian --sigma 2 --format json --draws @draws.csv " + options);
    assertThat(run.json().at("/warnings").toString().contains("give --prior rstanarm"))
        .isEqualTo(pointed);
  }

  @Test
  void distancePairsPythonsPlacesWithStans() throws IOException {
    Path stan = file("stan.csv", "lp__,theta[1],theta[2]\n-1,0,10\n-1,1,11\n");
    Path arviz =
        file(
            "arviz.csv",
            "chain,draw,\"('theta[0]', 0)\",\"('theta[1]', 1)\"\n0,0,3,14\n0,1,4,15\n");
    for (List<Path> files : List.of(List.of(stan, arviz), List.of(arviz, stan))) {
      assertThat(
              Invocation.of("distance", files.get(0), files.get(1), "--format", "json")
                  .number("/w2/exact"))
          .isCloseTo(5, within(1e-12));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"--sheet A", "--draws @data.csv --draws-sheet A"})
  void aSheetNeedsAWorkbook(String options) throws IOException {
    Invocation run = certify(MEASURED, "y ~ 1", "--family poisson " + options);
    assertThat(run.exit()).isEqualTo(Main.BAD_INPUT);
    assertThat(run.err()).contains("is no Excel workbook");
  }
}
