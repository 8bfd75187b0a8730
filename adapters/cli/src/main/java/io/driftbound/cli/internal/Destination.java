package io.driftbound.cli.internal;

import io.driftbound.failure.InputException;
import io.driftbound.table.DataSource;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where a result goes: standard output, or a file that is written whole or not at all. */
final class Destination {
  private final @Nullable Path file;
  private final String option;
  private final PrintWriter standardOutput;

  /** Something that can be written. */
  interface Content {
    void writeTo(Writer writer) throws IOException;
  }

  /** The destination that {@code --out} names. */
  Destination(@Nullable Path file, List<String> inputs, PrintWriter standardOutput) {
    this(file, "--out", inputs, standardOutput);
  }

  /** Refuses, before any work is done, a file that is an input or cannot be written. */
  Destination(@Nullable Path file, String option, List<String> inputs, PrintWriter standardOutput) {
    this.file = file == null || file.toString().equals("-") ? null : file;
    this.option = option;
    this.standardOutput = standardOutput;
    if (this.file != null) {
      check(this.file, inputs);
    }
  }

  private void check(Path target, List<String> inputs) {
    if (Files.isDirectory(target)) {
      throw unwritable("it is a folder");
    }
    if (isStream(target)) {
      return;
    }
    if (inputs.stream().anyMatch(input -> isSame(target, input))) {
      throw new InputException(
          option
              + " "
              + target
              + " is an input or another output of this run. Choose another file.");
    }
    Path folder = resolved(target).getParent();
    if (folder == null || !Files.isDirectory(folder)) {
      throw unwritable("there is no folder " + folder);
    }
    if (!Files.isWritable(folder) || (Files.exists(target) && !Files.isWritable(target))) {
      throw unwritable("permission is denied");
    }
  }

  /** Whether a path is a device or a pipe, which cannot be replaced. */
  private static boolean isStream(Path path) {
    return Files.exists(path)
        && (!Files.isRegularFile(path)
            || path.startsWith("/dev/fd")
            || path.equals(Path.of("/dev/stdout")));
  }

  private static boolean isSame(Path target, String input) {
    try {
      Path path = Path.of(input.equals(DataSource.STANDARD_INPUT) ? "/dev/stdin" : input);
      return resolved(path).equals(resolved(target)) || Files.isSameFile(path, target);
    } catch (IOException | InvalidPathException e) {
      return false;
    }
  }

  /** The file that a path leads to, so that a link is written through and not replaced. */
  private static Path resolved(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException e) {
      return path.toAbsolutePath().normalize();
    }
  }

  void write(Content content) {
    try {
      if (file == null) {
        content.writeTo(standardOutput);
        if (standardOutput.checkError()) {
          throw new InputException("Cannot write to standard output: it is closed or full.");
        }
      } else if (isStream(file)) {
        write(content, file, StandardOpenOption.APPEND);
      } else {
        replace(content, resolved(file));
      }
    } catch (IOException e) {
      throw unwritable(
          e instanceof AccessDeniedException
              ? "permission is denied"
              : String.valueOf(e.getMessage()));
    }
  }

  private static void write(Content content, Path path, OpenOption how) throws IOException {
    try (Writer writer =
        new BufferedWriter(
            new OutputStreamWriter(Files.newOutputStream(path, how), StandardCharsets.UTF_8))) {
      content.writeTo(writer);
    }
  }

  private static void replace(Content content, Path target) throws IOException {
    Path draft =
        target.resolveSibling(
            ".driftbound-" + ProcessHandle.current().pid() + "-" + System.nanoTime() + ".tmp");
    Files.createFile(draft).toFile().deleteOnExit();
    try {
      if (Files.exists(target)
          && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
      }
      write(content, draft, StandardOpenOption.WRITE);
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private InputException unwritable(String reason) {
    return new InputException(
        "Cannot write " + option + " " + file + ": " + reason + ". Choose another file.");
  }
}
