package io.driftbound.external.internal;

import io.driftbound.failure.InputException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;

/**
 * Stan's header, precompiled in our cache. It is made beside the first program that is built, and
 * spares each later one the parsing of Stan's library. A build never depends on it: one that a
 * compiler cannot make or use is noted, and not tried again.
 *
 * @param key the hash of CmdStan, its compiler and that compiler's flags
 */
record StanHeader(Path cache, String key) {
  /** It takes about a gigabyte, and is not worth the last of a disk. */
  private static final long ROOM = 4L << 30;

  /** A build of one program by the rules in {@code header.mk}. */
  interface Make {
    /** Runs it, with some more arguments and variables in the environment. */
    void run(List<String> arguments, Map<String, String> environment);
  }

  /** Runs a build with the header, or else makes the header while it runs. */
  void serve(Make make) throws IOException {
    if (Files.exists(compiled())) {
      use(make);
    } else if (Files.exists(refusal()) || Files.getFileStore(cache).getUsableSpace() < ROOM) {
      make.run(List.of(), Map.of());
    } else {
      try (FileChannel lock =
          FileChannel.open(file(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
        if (StanFiles.tryLock(lock) && !Files.exists(compiled())) {
          makeBeside(make);
        } else {
          make.run(List.of(), Map.of());
        }
      }
    }
  }

  /** If the build fails without the header too, that was not to blame. */
  private void use(Make make) throws IOException {
    try {
      make.run(
          List.of("DRIFTBOUND_INCLUDE=true"), Map.of("DRIFTBOUND_HEADER", source().toString()));
    } catch (InputException withIt) {
      if (Thread.currentThread().isInterrupted()) {
        throw withIt;
      }
      make.run(List.of(), Map.of());
      Files.deleteIfExists(compiled());
      Files.write(refusal(), new byte[0]);
    }
  }

  private void makeBeside(Make make) throws IOException {
    Files.writeString(source(), "#include <stan/model/model_header.hpp>\n");
    Path draft = Files.createTempFile(cache, "header-" + key, ".draft");
    Cleanup cleanup = new Cleanup(() -> draft.toFile().delete());
    try (cleanup) {
      make.run(
          List.of("driftbound-header"),
          Map.of("DRIFTBOUND_HEADER", source().toString(), "DRIFTBOUND_DRAFT", draft.toString()));
      if (Files.exists(draft)) {
        dropOthers();
        Files.move(draft, compiled(), StandardCopyOption.ATOMIC_MOVE);
      } else {
        Files.write(refusal(), new byte[0]);
      }
    }
  }

  /** Only the newest header is kept. One that cannot be deleted is in use, and goes next time. */
  private void dropOthers() throws IOException {
    try (DirectoryStream<Path> headers = Files.newDirectoryStream(cache, "header-*.gch")) {
      headers.forEach(header -> header.toFile().delete());
    }
  }

  private Path source() {
    return file(".hpp");
  }

  /** GCC and Clang both look for this beside a header that they are told to include. */
  private Path compiled() {
    return file(".hpp.gch");
  }

  private Path refusal() {
    return file(".refused");
  }

  private Path file(String ending) {
    return cache.resolve("header-" + key + ending);
  }
}
