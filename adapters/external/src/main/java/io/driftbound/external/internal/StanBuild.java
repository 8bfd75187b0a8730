package io.driftbound.external.internal;

import io.driftbound.failure.InputException;
import io.driftbound.program.ModelPrograms;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/**
 * Has CmdStan link our {@code main} to a Stan program, and keeps the result.
 *
 * <p>The cache's key is the hash of the C++ that stanc makes, which covers every included file,
 * with that of our main and of CmdStan. The work is done in a temporary folder, since make cannot
 * take a path with a space. A result enters the cache by a rename, so none is ever seen half
 * written.
 */
record StanBuild(CmdStan cmdStan, Path cache, ModelPrograms.Supervision supervision) {
  private static final Duration TICK = Duration.ofMillis(200);
  private static final int LAST_LINES = 25;

  /** The program's executable, built now unless it is cached. */
  Path executable(Path program) {
    try (Scratch scratch = new Scratch()) {
      byte[] main = StanFiles.resource("main.cpp");
      List<String> remarks = translate(program, scratch.folder().resolve("model.hpp"));
      Path folder =
          Files.createDirectories(
              cache.resolve(key(cmdStan.fingerprint() + StanFiles.sha256(main))));
      Path executable =
          folder.resolve(
              "model-"
                  + key(
                      Files.readString(
                          scratch.folder().resolve("model.hpp"), StandardCharsets.ISO_8859_1))
                  + CmdStan.EXECUTABLE);
      if (!Files.exists(executable)) {
        remarks.forEach(supervision.chatter());
        scratch.write("main.cpp", main);
        scratch.write("header.mk", StanFiles.resource("header.mk"));
        buildOnce(program, scratch.folder(), executable);
      }
      return executable;
    } catch (IOException e) {
      throw new InputException(
          "Cannot keep the built program in "
              + cache
              + ": "
              + e
              + ". Set XDG_CACHE_HOME to a folder that you can write in.",
          e);
    }
  }

  private static String key(String text) {
    return StanFiles.sha256(text.getBytes(StandardCharsets.UTF_8)).substring(0, 24);
  }

  /** Runs stanc beside the program, so that its includes are found and its messages name them. */
  private List<String> translate(Path program, Path header) {
    String name = program.getFileName().toString();
    return run(
        new ProcessBuilder(
                cmdStan.stanc().toString(),
                "--include-paths=.",
                "--name=driftbound_model",
                "--o=" + header,
                "./" + name)
            .directory(Objects.requireNonNull(program.getParent()).toFile()),
        "Reading " + name,
        "Stan cannot compile " + name + ":");
  }

  /** A second run of the same program waits for the first, and then finds it built. */
  private void buildOnce(Path program, Path work, Path executable) throws IOException {
    Path lockFile = executable.resolveSibling(executable.getFileName() + ".lock");
    try (FileChannel channel =
        FileChannel.open(lockFile, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      while (!Files.exists(executable) && !StanFiles.tryLock(channel)) {
        supervision
            .progress()
            .report("Waiting for another run to compile " + program.getFileName(), 0, 0);
        LockSupport.parkNanos(TICK.toNanos());
      }
      if (!Files.exists(executable)) {
        build(program, work, executable);
      }
    }
  }

  private void build(Path program, Path work, Path executable) throws IOException {
    Path folder = Objects.requireNonNull(executable.getParent());
    supervision
        .chatter()
        .accept(
            "Compiling "
                + program.getFileName()
                + " with CmdStan. That can take a minute or two, the first time only.");
    // The main's object file serves every program. Copied last, it is newer than its source.
    for (Path object : mainObjects(folder)) {
      Files.copy(object, work.resolve(object.getFileName()));
    }
    Path model = work.resolve("model" + CmdStan.EXECUTABLE);
    List<String> compiler = make(program, work, List.of("driftbound-compiler"), Map.of());
    if (compiler.contains("own-header=")) {
      // CmdStan has no precompiled header, and must not make one in its own folder.
      new StanHeader(cache, key(cmdStan.fingerprint() + compiler))
          .serve(
              (more, environment) -> {
                List<String> arguments = new ArrayList<>(more);
                arguments.addAll(List.of("PRECOMPILED_HEADERS=false", forMake(model)));
                make(program, work, arguments, environment);
              });
    } else {
      make(program, work, List.of(forMake(model)), Map.of());
    }
    for (Path object : mainObjects(work)) {
      keep(object, folder.resolve(object.getFileName()));
    }
    keep(model, executable);
  }

  private List<String> make(
      Path program, Path work, List<String> arguments, Map<String, String> environment) {
    ProcessBuilder make =
        new ProcessBuilder(
            "make",
            "-s",
            "-j2",
            "-f",
            "makefile",
            "-f",
            forMake(work.resolve("header.mk")),
            "CMDSTAN_MAIN=" + forMake(work.resolve("main.cpp")));
    make.command().addAll(arguments);
    make.environment().putAll(environment);
    return run(
        make.directory(cmdStan.home().toFile()),
        "Compiling " + program.getFileName(),
        "CmdStan in "
            + cmdStan.home()
            + " could not build "
            + program.getFileName()
            + ". If it is conda's, activate its environment first. Its last words were:");
  }

  private static String forMake(Path path) {
    return path.toString().replace('\\', '/');
  }

  /** CmdStan adds its flags to an object file's name. */
  private static List<Path> mainObjects(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.getFileName().toString().matches("main\\w*\\.o")).toList();
    }
  }

  private static void keep(Path file, Path place) throws IOException {
    Path draft = Files.createTempFile(place.getParent(), "draft-", ".tmp");
    try {
      Files.copy(
          file, draft, StandardCopyOption.REPLACE_EXISTING, StandardCopyOption.COPY_ATTRIBUTES);
      Files.move(draft, place, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Runs a tool to its end, and returns what it printed. */
  private List<String> run(ProcessBuilder tool, String task, String failure) {
    List<String> lines = Collections.synchronizedList(new ArrayList<>());
    long start = System.nanoTime();
    try (Child child = new Child(tool.redirectErrorStream(true))) {
      CompletableFuture<Boolean> read = new CompletableFuture<>();
      Lines.read(
          child.process().getInputStream(),
          (line, rest) -> lines.add(Lines.text(line)),
          () -> read.complete(true));
      while (!child.await(TICK)) {
        child.noteFamily();
        supervision
            .progress()
            .report(
                task + ", " + Duration.ofNanos(System.nanoTime() - start).toSeconds() + " s", 0, 0);
      }
      read.join();
      if (child.process().exitValue() != 0) {
        throw new InputException(
            failure
                + "\n"
                + String.join(
                        "\n", lines.subList(Math.max(0, lines.size() - LAST_LINES), lines.size()))
                    .stripTrailing());
      }
      return List.copyOf(lines);
    }
  }
}
