package io.driftbound.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The options of {@code certify}, {@code plan} and {@code sample}, as a user gives them. */
class ChainCommandsTest {
  @TempDir private Path folder;
  private String data = "";
  private String out = "";
  private String err = "";

  @BeforeEach
  void writeData() throws IOException {
    Random random = new Random(1);
    String rows =
        IntStream.range(0, 120)
            .mapToObj(
                i -> random.nextInt(2) + "," + (5 + random.nextGaussian()) + "," + i % 3 + "\n")
            .collect(Collectors.joining());
    data = Files.writeString(folder.resolve("data.csv"), "y,x,w\n" + rows).toString();
  }

  private int main(String... args) {
    StringWriter output = new StringWriter();
    StringWriter errors = new StringWriter();
    int code = Main.run(args, new PrintWriter(output), new PrintWriter(errors));
    out = output.toString();
    err = errors.toString();
    return code;
  }

  private int run(String line, String... more) {
    List<String> args = new ArrayList<>(List.of(line.split(" ")));
    args.addAll(1, List.of(data, "--formula", "y~x"));
    args.addAll(List.of(more));
    return main(args.toArray(String[]::new));
  }

  @ParameterizedTest
  @CsvSource({
    "hmc, true", "mala --step-size 0.7, true", "metropolis --thin 3, true", "zigzag, true",
    "ula --step-size 1.2, false", "agula --step-size 1.2, false", "sgld --batch 2, false",
        "coreset --coreset-weights w --prior-sd 0.01, false"
  })
  void drawsFromSamplePassOrFailCertifyAsTheyShould(String sampler, boolean exact) {
    String file = folder.resolve("draws.csv").toString();
    assertThat(run("sample --steps 1500 --warmup 300 --sampler " + sampler, "--out", file))
        .isZero();
    assertThat(err).contains("Effective sample size", "R-hat", "(Intercept)");
    assertThat(run("certify --draws", file)).isZero();
    assertThat(out)
        .contains(exact ? "no more error than a perfect sample" : "is off by over", "prior");
  }

  @Test
  void aStuckChainIsNotCalledPerfect() throws IOException {
    Path file =
        Files.writeString(folder.resolve("stuck.csv"), "(Intercept),x\n" + "0,0\n".repeat(40));
    assertThat(run("certify --draws", file.toString())).isZero();
    assertThat(out).startsWith("The draws are worth too few");
    assertThat(err).contains("may not have mixed");
  }

  @Test
  void theCsvIsWhatThePosteriorPackageReads() {
    assertThat(run("sample --sampler laplace --chains 2 --steps 6 --thin 2")).isZero();
    assertThat(out.lines().toList())
        .hasSize(7)
        .startsWith("(Intercept),x,.chain,.iteration,.draw")
        .last()
        .asString()
        .endsWith(",2,3,6");
  }

  @Test
  void everyCommandThatAPlanGivesRuns() {
    assertThat(run("plan --budget 6,000 --prior-sd 3 --seed 7 --format json")).isZero();
    List<String> commands =
        Pattern.compile("\"command\" : \"driftbound (.*)\"")
            .matcher(out)
            .results()
            .map(found -> found.group(1))
            .distinct()
            .toList();
    assertThat(commands)
        .hasSize(7)
        .allMatch(command -> command.contains("--prior-sd 3") && command.endsWith("--seed=7"));
    for (String command : commands) {
      assertThat(main(command.replace("'", "").split(" "))).as(command).isZero();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "plan --budget 5 | Nothing can be run",
        "plan --budget 1ms | seconds",
        "certify --verbose | the paper's global theorem",
        "certify --approximation sgld --steps 9 --batch 5 --format json | \"batch\" : 5",
        "certify --approximation ula --samples 0 --format csv | name,approx_mean",
        "certify --approximation ula --steps 50 --step-size 3 | overshoot",
        "certify --coreset-weights w | The coreset's posterior"
      })
  void reports(String line, String expected) {
    assertThat(run(line)).as(err).isZero();
    assertThat(out.replace('\n', ' ')).contains(expected).doesNotContain("NaN");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "certify --approximation nuts | The choices are",
        "certify --approximation subsample | needs --size",
        "certify --steps 5 | --steps goes with",
        "certify --approximation ula --batch 5 | --batch goes with",
        "certify --approximation ula --decay 2 | --decay must be",
        "certify --approximation agula --step-size 3 | diverged at step",
        "certify --size 1 --prior flat | has no posterior",
        "certify --draws absent.csv | no such file",
        "certify --draws a.csv --approximation ula | not both",
        "plan | Give either",
        "plan --budget 10M | --budget must be",
        "plan --budget 0 | --budget must be",
        "sample --chains 0 | --chains must be",
        "sample --thin 5000 | --thin must be",
        "sample --steps 9000000000 | Raise --thin",
        "sample --sampler ula --step-size 1e9 | diverged at step"
      })
  void refuses(String line, String expected) {
    assertThat(run(line)).isEqualTo(Main.BAD_INPUT);
    assertThat(err).contains(expected);
    assertThat(out).isEmpty();
  }
}
