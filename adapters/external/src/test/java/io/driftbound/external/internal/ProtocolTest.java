package io.driftbound.external.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.driftbound.failure.InputException;
import io.driftbound.program.ModelProgram;
import io.driftbound.program.ModelPrograms;
import io.driftbound.target.Target;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The protocol, against a real child process. */
class ProtocolTest {
  private final List<String> chatter = Collections.synchronizedList(new ArrayList<>());
  private final List<String> progress = new ArrayList<>();

  private ModelPrograms.Supervision watching(double seconds) {
    return new ModelPrograms.Supervision(
        Optional.of(Duration.ofMillis((long) (1000 * seconds))),
        (task, done, total) -> progress.add(task),
        chatter::add);
  }

  private ModelProgram start(String... arguments) {
    return new Launcher(1, Map.of()).command(Served.command(arguments), watching(30));
  }

  /** A process that has been killed may stay a zombie, which has no command. */
  private static void awaitEnd(List<ProcessHandle> processes) throws InterruptedException {
    Predicate<ProcessHandle> runs =
        process -> process.isAlive() && process.info().command().isPresent();
    for (int tries = 0; tries < 100 && processes.stream().anyMatch(runs); tries++) {
      Thread.sleep(50);
    }
    assertThat(processes).noneMatch(runs);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void everyBitArrivesInOrderFromAnyNumberOfProcesses(int processes) {
    double[][] points =
        IntStream.range(0, 1001)
            .mapToObj(s -> new double[] {s == 7 ? 10 : Math.sin(s) * Math.pow(10, -s % 30)})
            .toArray(double[][]::new);
    List<Channel> channels =
        Stream.generate(() -> Channel.toChild(Served.command("works"), watching(30)))
            .limit(processes)
            .toList();
    try (ModelProgram model = ProtocolModel.over(channels, Map.of(), () -> {})) {
      Target.Evaluation found = model.evaluate(points);
      assertThat(model.names()).containsExactly("x");
      assertThat(model.start()).isEmpty();
      assertThat(found.logDensities()[7]).isNaN();
      assertThat(
              IntStream.range(0, points.length)
                  .filter(s -> s != 7 && found.gradients()[s][0] != -points[s][0]))
          .isEmpty();
    }
    assertThat(chatter)
        .as("the end of input lets it finish")
        .hasSize(processes)
        .containsOnly("goodbye");
  }

  @Test
  void whatIsNoReplyIsPassedOn() {
    try (ModelProgram model = start("chats")) {
      assertThat(model.evaluate(new double[][] {{2}}).logDensities()).containsExactly(-2);
    }
    assertThat(chatter).contains("{'loss': 3}", "{\"level\": \"info\"}", "[1, 2]", "working...");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{\"error\": \"no data\"} | reported an error: no data",
        "{\"log_density\": [1], \"gradient\": [[1], [1]]} | 'log_density' has 1 numbers, and needs"
            + " 2",
        "{\"log_density\": [1, 1], \"gradient\": [[1], [1, 2]]} | 'gradient' has 2 numbers for one"
            + " point, and needs 1",
        "{\"log_density\": [1, 1], \"gradient\": [1, 1]} | 'gradient' must be a list for each",
        "{\"log_density\": 1, \"gradient\": [[1], [1]]} | 'log_density' must be a list",
        "{\"log_density\": [\"1\", \"1\"], \"gradient\": [[1], [1]]} | 'log_density' must be a"
            + " list",
        "{\"logp\": [1, 1], \"grad\": [[1], [1]]} | no 'log_density', but only 'logp', 'grad'",
        "{\"log_density\": [1, 1], \"gradient\": [[1], [ | not one line of valid JSON",
        "{'log_density': [1, 1]} | not one line of valid JSON"
      })
  void aBadReplyIsNamed(String reply, String message) {
    try (ModelProgram model = start("replies", reply)) {
      assertThatThrownBy(() -> model.evaluate(new double[2][1]))
          .isInstanceOf(InputException.class)
          .hasMessageContaining(message);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{\"protocol\": 2, \"dimension\": 1, \"names\": [\"x\"]} | speaks protocol 2",
        "{\"protocol\": 1, \"dimension\": 1.5, \"names\": [\"x\"]} | 'dimension' must be a whole"
            + " number",
        "{\"protocol\": 1, \"dimension\": 1} | no 'names'",
        "{\"protocol\": 1, \"dimension\": 1, \"names\": [\"x\"], \"start\": [0, 0]} | 'start' has 2"
            + " numbers"
      })
  void aBadDescriptionIsNamed(String reply, String message) {
    assertThatThrownBy(() -> start("describes", reply))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aReplyThatWasGivenUpOnIsNotTakenForTheNext() {
    try (ModelProgram model = start("works")) {
      Thread.currentThread().interrupt();
      assertThatThrownBy(() -> model.evaluate(new double[][] {{1}}))
          .hasMessageContaining("Interrupted");
      assertThat(Thread.interrupted()).isTrue();
      assertThatThrownBy(() -> model.evaluate(new double[][] {{2}}))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("earlier request");
    }
  }

  @Test
  void aModelThatDiesOrIsNotThereIsNamed() {
    try (ModelProgram model = start("dies")) {
      assertThatThrownBy(() -> model.evaluate(new double[1][1]))
          .hasMessageContainingAll("exit code 3", "out of cheese");
    }
    assertThatThrownBy(
            () -> new Launcher(1, Map.of()).command(List.of("no-such-program; true"), watching(1)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("'no-such-program; true'");
  }

  @Test
  void aModelThatHangsShowsAndIsEndedWithItsHelpers() throws InterruptedException {
    try (ModelProgram model =
        new Launcher(1, Map.of()).command(Served.command("hangs"), watching(5))) {
      assertThatThrownBy(() -> model.evaluate(new double[1][1]))
          .hasMessageContaining("model timeout of 5 seconds");
    }
    assertThat(progress).anyMatch(task -> task.startsWith("Waiting for the model"));
    awaitEnd(
        ProcessHandle.of(Long.parseLong(chatter.get(0).substring("helper ".length()))).stream()
            .toList());
  }

  @Test
  void noChildOutlivesAJvmThatIsToldToStop() throws IOException, InterruptedException {
    Process owner = new ProcessBuilder(Served.command("owns")).start();
    List<ProcessHandle> family = List.of();
    for (int tries = 0; tries < 600 && family.size() < 2; tries++) {
      Thread.sleep(50);
      family = owner.descendants().toList();
    }
    owner.destroy();
    owner.waitFor();
    assertThat(family).hasSize(2);
    awaitEnd(family);
  }

  @Test
  void cmdStanIsTheNamedOneOrElseTheNewest(@TempDir Path home) throws IOException {
    Map<String, String> environment = Map.of("HOME", home.toString());
    assertThatThrownBy(() -> CmdStan.find(environment)).hasMessageContaining("needs CmdStan");
    for (String version : List.of("2.9.0", "2.36.0", "2.36.0-rc1")) {
      Files.createFile(
          Files.createDirectories(home.resolve(".cmdstan/cmdstan-" + version + "/stan"))
              .resolveSibling("makefile"));
    }
    assertThat(CmdStan.find(environment).home()).hasFileName("cmdstan-2.36.0");
    assertThat(CmdStan.find(Map.of("CMDSTAN", home + "/.cmdstan/cmdstan-2.9.0")).home())
        .hasFileName("cmdstan-2.9.0");
    assertThatThrownBy(() -> CmdStan.find(Map.of("CMDSTAN", home.toString())))
        .hasMessageContaining("holds no CmdStan");
  }
}
