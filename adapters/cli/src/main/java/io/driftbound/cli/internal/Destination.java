package io.driftbound.cli.internal;

import io.driftbound.failure.InputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where a result goes: standard output, or a file. */
final class Destination {
  private final @Nullable Path file;
  private final PrintWriter standardOutput;

  /** Something that can be written. */
  interface Content {
    void writeTo(Writer writer) throws IOException;
  }

  Destination(@Nullable Path file, List<String> inputs, PrintWriter standardOutput) {
    this.file = file;
    this.standardOutput = standardOutput;
    if (file != null
        && inputs.stream()
            .anyMatch(
                input ->
                    Path.of(input)
                        .toAbsolutePath()
                        .normalize()
                        .equals(file.toAbsolutePath().normalize()))) {
      throw new InputException("--out " + file + " is an input of this run. Choose another file.");
    }
  }

  void write(Content content) {
    try {
      if (file == null) {
        content.writeTo(standardOutput);
        return;
      }
      try (Writer writer = Files.newBufferedWriter(file)) {
        content.writeTo(writer);
      }
    } catch (IOException e) {
      throw new InputException("Cannot write " + file + ": " + e.getMessage(), e);
    }
  }
}
