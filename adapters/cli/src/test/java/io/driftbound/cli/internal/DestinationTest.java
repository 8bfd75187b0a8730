package io.driftbound.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.driftbound.failure.InputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DestinationTest {
  @TempDir private Path folder;

  private static Destination to(Path file, Path... inputs) {
    return new Destination(
        file,
        Arrays.stream(inputs).map(Path::toString).toList(),
        new PrintWriter(Writer.nullWriter()));
  }

  @Test
  void aFailureLeavesTheOldFileAndNoOther() throws IOException {
    Path file = Files.writeString(folder.resolve("report.txt"), "old");
    assertThatThrownBy(
            () ->
                to(file)
                    .write(
                        writer -> {
                          writer.write("half".repeat(10_000));
                          throw new IOException("No space left on device");
                        }))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("No space left");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("report.txt");
  }

  @Test
  void writesThroughALinkAndKeepsPermissions() throws IOException {
    Path file = Files.writeString(folder.resolve("report.txt"), "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    Path link = Files.createSymbolicLink(folder.resolve("latest"), file);
    to(link).write(writer -> writer.write("new"));
    assertThat(link).isSymbolicLink();
    assertThat(file).hasContent("new");
    assertThat(Files.getPosixFilePermissions(file)).hasSize(2);
  }

  @Test
  void refusesAnInputUnderAnyName() throws IOException {
    Path data = Files.writeString(folder.resolve("data.csv"), "y");
    for (Path alias :
        List.of(
            folder.resolve("./data.csv"),
            Files.createSymbolicLink(folder.resolve("soft"), data),
            Files.createLink(folder.resolve("hard"), data))) {
      assertThatThrownBy(() -> to(alias, data)).hasMessageContaining("is an input");
    }
  }

  @Test
  void refusesAnImpossiblePlaceBeforeAnyWork() {
    assertThatThrownBy(() -> to(folder)).hasMessageContaining("it is a folder");
    assertThatThrownBy(() -> to(folder.resolve("none/report.txt")))
        .hasMessageContaining("no folder");
  }

  @Test
  void aClosedStandardOutputIsAFailure() {
    PrintWriter closed = new PrintWriter(new StringWriter());
    closed.close();
    assertThatThrownBy(
            () -> new Destination(null, List.of(), closed).write(writer -> writer.write("x")))
        .hasMessageContaining("standard output");
  }
}
