package io.driftbound.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReproduceCommandTest {
  @TempDir private Path folder;

  @Test
  void writesAPageAndNumbersThatDoNotDependOnTheThreads() throws IOException {
    Path page = folder.resolve("report.html");
    Path numbers = folder.resolve("numbers.csv");
    assertThat(Invocation.of("reproduce", "--quick", "--out", page, "--csv", numbers).exit())
        .isZero();
    assertThat(Files.readString(page).split("<svg ")).hasSize(11);
    assertThat(Files.readAllLines(numbers))
        .hasSize(1 + 6 * 5 * 4 + 2 * 2 * 3 * 3)
        .contains("1a,1,2.0,0.5,,,,,exact," + (0.5 + Math.tanh(0.5)) + ",");
    assertThat(Invocation.of("reproduce", "--quick", "--format", "csv", "--set", "threads=1").out())
        .isEqualTo(Files.readString(numbers));
  }

  @Test
  void refusesOneFileForBoth() {
    Path file = folder.resolve("both.csv");
    assertThat(Invocation.of("reproduce", "--out", file, "--csv", file).err())
        .contains("another output");
  }
}
