package io.driftbound.external.internal;

import io.driftbound.failure.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/**
 * A temporary folder with a name that make can take, which goes when it is closed or the JVM stops.
 */
final class Scratch implements AutoCloseable {
  private final Path folder;
  private final Cleanup cleanup;

  Scratch() {
    Path usual = Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath();
    try {
      this.folder =
          Files.createTempDirectory(
              usual.toString().matches("[\\w/\\\\:.~+-]+") ? usual : Path.of("/tmp"),
              "driftbound-");
    } catch (IOException e) {
      throw new InputException("Cannot make a temporary folder: " + e.getMessage(), e);
    }
    this.cleanup = new Cleanup(this::delete);
  }

  Path folder() {
    return folder;
  }

  Path write(String name, byte[] bytes) {
    try {
      return Files.write(folder.resolve(name), bytes);
    } catch (IOException e) {
      throw new InputException(
          "Cannot write in the temporary folder " + folder + ": " + e.getMessage(), e);
    }
  }

  private void delete() {
    try (Stream<Path> files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    } catch (IOException | UncheckedIOException gone) {
      // It has been deleted already, or cannot be.
    }
  }

  @Override
  public void close() {
    cleanup.close();
  }
}
