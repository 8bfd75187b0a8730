package io.driftbound.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Models in other programs, as the command takes them. The child serves Gamma(0.5) as "rate". */
class ModelCommandTest {
  private static final List<String> JAVA =
      List.of(
          System.getProperty("java.home") + "/bin/java",
          "-cp",
          System.getProperty("java.class.path"));
  private static final String CHILD =
      java(Rehearsal.class).stream().map(word -> '"' + word + '"').collect(Collectors.joining(" "));
  private static final Path EXAMPLES = Path.of("../../examples/models");

  @TempDir private Path folder;

  private static List<String> java(Class<?> main, String... arguments) {
    return Stream.of(JAVA, List.of(main.getName()), List.of(arguments))
        .flatMap(List::stream)
        .toList();
  }

  @Test
  void certifiesAndSamplesAChildsModel() {
    JsonNode found = Invocation.of("certify", "--model", CHILD, "--format", "json").json();
    assertThat(found.at("/coefficients/0/name").textValue()).isEqualTo("rate");
    assertThat(found.at("/coefficients/0/mean").doubleValue()).isCloseTo(0.5, within(0.03));
    assertThat(found.at("/distance/whitened/units").textValue()).isEqualTo("posterior");
    assertThat(found.at("/notes/0").textValue()).contains("assumed");
    assertThat(Invocation.of("sample", "--model", CHILD, "--steps", 10, "--warmup", 0).out())
        .startsWith("rate,.chain,.iteration,.draw\n")
        .hasLineCount(41);
  }

  @Test
  void stopsAtTheVerdictAndRefusesALimitThatIsNoTime() throws IOException {
    Path fit = Files.writeString(folder.resolve("fit.json"), "{\"mean\":[3],\"sd\":[0.1]}");
    JsonNode found =
        Invocation.of(
                "certify",
                "--model",
                CHILD,
                "--gaussian-fit",
                fit,
                "--verdict-only",
                "--time-limit",
                600,
                "--format",
                "json")
            .json();
    assertThat(found.at("/diagnostics/stopped").textValue()).isEqualTo("verdict");
    assertThat(found.at("/marginals/verdict").textValue()).isEqualTo("exceeds");
    assertThat(Invocation.of("certify", "--model", CHILD, "--time-limit", 0).err())
        .contains("--time-limit");
  }

  /** The model describes itself and then never replies, so the signal finds the run waiting. */
  @Test
  void aSignalToStopFirstHasWhatIsKnownWritten() throws IOException, InterruptedException {
    Path out = folder.resolve("out.json");
    Process command =
        new ProcessBuilder(java(Main.class, "certify", "--model", "-", "--out", out.toString()))
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    assertThat(command.inputReader().readLine()).contains("describe");
    command.outputWriter().write("{\"protocol\":1,\"dimension\":1,\"names\":[\"x\"]}\n");
    command.outputWriter().flush();
    assertThat(command.inputReader().readLine()).contains("evaluate");
    command.toHandle().destroy();
    assertThat(command.waitFor()).isEqualTo(128 + 15);
    JsonNode found = new ObjectMapper().readTree(out.toFile());
    assertThat(found.at("/diagnostics/stopped").textValue()).isEqualTo("time");
    assertThat(found.at("/verdict").textValue()).isEqualTo("undecided");
  }

  @Test
  void talksOnItsOwnStreams() throws IOException, InterruptedException {
    Path out = folder.resolve("out.json");
    Process model = new ProcessBuilder(java(Rehearsal.class)).start();
    Process command =
        new ProcessBuilder(java(Main.class, "certify", "--model", "-", "--out", out.toString()))
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    CompletableFuture<Void> replies = CompletableFuture.runAsync(() -> relay(model, command));
    relay(command, model);
    assertThat(command.waitFor()).isZero();
    assertThat(model.waitFor()).isZero();
    replies.join();
    assertThat(new ObjectMapper().readTree(out.toFile()).get("coefficients"))
        .isEqualTo(
            Invocation.of("certify", "--model", CHILD, "--format", "json")
                .json()
                .get("coefficients"));
  }

  private static void relay(Process from, Process to) {
    try (PrintWriter writer = new PrintWriter(to.getOutputStream(), true, StandardCharsets.UTF_8)) {
      from.inputReader(StandardCharsets.UTF_8).lines().forEach(writer::println);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "--model - | --out",
        "--model a --stan b | not both",
        "--model python3 model.py | put the whole command in quotes",
        "--model a --formula y~x | takes no DATA",
        "--model 'a | never closed",
        "--stan-data a.json | goes with --stan",
        "--stan absent.stan | absent.stan does not exist",
        "--model a --model-timeout 0 | --model-timeout must be a positive",
        "--model a --gaussian-fit f --draws d | takes no --approximation or --draws",
        "--model a --set model=b | no configuration key 'model'",
        "--formula y~x | needs a DATA file"
      })
  void refusesOptionsThatDoNotFit(String arguments, String message) {
    Invocation run = Invocation.of((Object[]) ("certify " + arguments).split(" "));
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  @Test
  void aCommandIsSplitAtSpacesAndQuotesAlone() {
    assertThat(ProgramOptions.words(" a  'b c'd \"it's\" '' $HOME;x C:\\y "))
        .containsExactly("a", "b cd", "it's", "", "$HOME;x", "C:\\y");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{\"mean\": [0, 0], \"sd\": [1, 1]} | has 2 coordinates, but the model has 1",
        "{\"mean\": [0], \"sd\": [1, 1]} | 1 means but 2 sds",
        "{\"mean\": [0], \"sd\": [-1]} | not positive",
        "{\"mean\": [0], \"covariance\": [[-1]]} | not positive definite",
        "{\"mean\": [0, 0], \"covariance\": [[1, 0], [0.5, 1]]} | not symmetric",
        "{\"mean\": [0], \"std\": [1]} | one of 'sd' and 'covariance'",
        "{\"mean\": [null], \"sd\": [1]} | 'null' in 'mean'",
        "{\"mean\": [0 | no valid JSON on line 1"
      })
  void refusesABadGaussianFit(String text, String message) throws IOException {
    Invocation run = fit(text);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  @Test
  void readsAGaussianFitAsRAndWindowsWriteIt() throws IOException {
    for (String text :
        List.of(
            "\uFEFF{\"mean\": 0.7, \"sd\": 0.5, \"elbo\": {\"last\": [1]}}\r\n",
            "{\"covariance\": [[0.25]], \"mean\": [7e-1]}")) {
      assertThat(fit(text).number("/coefficients/0/approx_mean")).isCloseTo(0.7, within(1e-12));
      assertThat(fit(text).number("/coefficients/0/approx_sd")).isCloseTo(0.5, within(1e-12));
    }
  }

  private Invocation fit(String text) throws IOException {
    return Invocation.of(
        "certify",
        Files.writeString(folder.resolve("counts.csv"), "y\n1\n3\n"),
        "--formula",
        "y ~ 1",
        "--family",
        "poisson",
        "--gaussian-fit",
        Files.writeString(folder.resolve("fit.json"), text),
        "--format",
        "json");
  }

  @Test
  @Tag("programs")
  void theTwoExamplesAreOneModelOnAnyNumberOfCores() {
    Function<Integer, JsonNode> stan =
        threads ->
            Invocation.of(
                    "certify",
                    "--stan",
                    EXAMPLES.resolve("lifetimes.stan"),
                    "--stan-data",
                    EXAMPLES.resolve("lifetimes.json"),
                    "--set",
                    "threads=" + threads,
                    "--format",
                    "json")
                .json();
    JsonNode built = stan.apply(1);
    JsonNode python =
        Invocation.of(
                "certify",
                "--model",
                "python3 " + EXAMPLES.resolve("lifetimes.py"),
                "--format",
                "json")
            .json();
    assertThat(stan.apply(3)).isEqualTo(built);
    assertThat(built.at("/diagnostics/reliable").booleanValue()).isTrue();
    for (int j = 0; j < 3; j++) {
      JsonNode one = built.get("coefficients").get(j);
      assertThat(python.get("coefficients").get(j).get("mean").doubleValue())
          .isCloseTo(one.get("mean").doubleValue(), within(6 * one.get("mean_mcse").doubleValue()));
    }
  }
}
