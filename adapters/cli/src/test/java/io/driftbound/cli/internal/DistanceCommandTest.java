package io.driftbound.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DistanceCommandTest {
  @TempDir private Path folder;

  private Path file(String name, String lines) throws IOException {
    return Files.writeString(folder.resolve(name), lines.replace('/', '\n'));
  }

  @Test
  void matchesColumnsByNameAndIgnoresBookkeeping() throws IOException {
    Path stan = file("a.csv", "# model = m/lp__,b.1,b.2/# Adaptation terminated/-7,0,0/-8,6,8/");
    Path frame = file("b.csv", "b[2],b[1],extra,.chain,.iteration,.draw/0,0,5,1,1,1/");
    Invocation run = Invocation.of("distance", stan, frame, "--format", "json");
    assertThat(run.number("/w1/exact")).isCloseTo(5, within(1e-12));
    assertThat(run.number("/w2/exact")).isCloseTo(Math.sqrt(50), within(1e-12));
    assertThat(run.number("/columns/1/w1")).isEqualTo(4);
    assertThat(run.err()).contains("left out: 'extra'");
    assertThat(Invocation.of("distance", stan, frame, "--columns", "b[1]").out())
        .startsWith("W1 is 3");
  }

  @Test
  void pairsColumnsInOrderWhenNoNameIsShared() throws IOException {
    Invocation run =
        Invocation.of(
            "distance",
            file("a.txt", "1.0 1.0/"),
            file("b.csv", "u;v/4,0;5,0/"),
            "--format",
            "json");
    assertThat(run.number("/w1/exact")).isCloseTo(5, within(1e-12));
    assertThat(run.err()).contains("paired in order");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "u/1/|no column in common",
        "x,y/1,NA/|line 2",
        "x,y/|no draws",
        "lp__/1/|no column of draws"
      })
  void saysWhatIsWrong(String lines, String message) throws IOException {
    Invocation run = Invocation.of("distance", file("a.csv", "x,y/1,2/"), file("b.csv", lines));
    assertThat(run.exit()).isEqualTo(Main.BAD_INPUT);
    assertThat(run.err()).contains(message);
  }
}
