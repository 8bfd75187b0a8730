package io.driftbound.external.internal;

import io.driftbound.failure.InputException;
import io.driftbound.remedy.internal.Argument;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The files and folders that a Stan program involves. */
final class StanFiles {
  private StanFiles() {}

  static Path existing(Argument option, String name) {
    try {
      Path file = Path.of(name).toAbsolutePath();
      if (!Files.exists(file) || Files.isDirectory(file)) {
        throw new InputException(
            option + " " + name + (Files.exists(file) ? " is a folder." : " does not exist."));
      }
      return file;
    } catch (InvalidPathException e) {
      throw new InputException(option + " " + name + " is no valid path.", e);
    }
  }

  static byte[] read(Path file) {
    try {
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw new InputException("Cannot read " + file + ": " + e, e);
    }
  }

  /** Text as Stan reads it, without the byte order mark or UTF-16 that Windows programs write. */
  static byte[] asUtf8(byte[] bytes) {
    boolean wide = bytes.length > 1 && (bytes[0] & 0xfe) == 0xfe && (bytes[1] & 0xfe) == 0xfe;
    String text = new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
    return (text.startsWith("\uFEFF") ? text.substring(1) : text).getBytes(StandardCharsets.UTF_8);
  }

  static String sha256(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }

  /**
   * The lock lasts until the channel is closed. A file system with no locks only costs a second
   * build.
   */
  static boolean tryLock(FileChannel channel) {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException heldInThisProcess) {
      return false;
    } catch (IOException unsupported) {
      return true;
    }
  }

  /** A file that is shipped beside these classes. */
  static byte[] resource(String name) throws IOException {
    try (InputStream source = Objects.requireNonNull(StanFiles.class.getResourceAsStream(name))) {
      return source.readAllBytes();
    }
  }

  static Path home(Map<String, String> environment) {
    return Path.of(environment.getOrDefault("HOME", System.getProperty("user.home")));
  }

  /** Where built programs are kept, in the platform's cache folder. */
  static Path cache(Map<String, String> environment) {
    Path usual =
        home(environment)
            .resolve(
                System.getProperty("os.name", "").startsWith("Mac") ? "Library/Caches" : ".cache");
    return Stream.of("XDG_CACHE_HOME", "LOCALAPPDATA")
        .map(name -> Path.of(environment.getOrDefault(name, "")))
        .filter(Path::isAbsolute)
        .findFirst()
        .orElse(usual)
        .resolve("driftbound/stan");
  }
}
