package io.driftbound.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * The entry point of the Python and R packages. Arguments come in a file, so that no locale or
 * platform's quoting can change them, and the command ends if its caller does.
 */
public final class Client {
  private Client() {}

  /**
   * Takes {@code run CLIENT FILE}, where the client is {@code python} or {@code r}, and the file
   * holds the arguments in UTF-8, each ended by a NUL; or {@code prepare FOLDER ARCHIVE}, to record
   * the classes that a run loads from the package's folder.
   */
  public static void main(String[] args) throws IOException, InterruptedException {
    Caller.follow();
    if (args[0].equals("prepare")) {
      prepare(Path.of(args[1]), Path.of(args[2]));
    } else {
      String[] words = Files.readString(Path.of(args[2])).split("\0", -1);
      Main.runAndExit(
          Arrays.copyOf(words, words.length - 1),
          ClientWording.valueOf(args[1].toUpperCase(Locale.ROOT)));
    }
  }

  /** If the JVM cannot make an archive, an empty file tells the caller not to ask again. */
  private static void prepare(Path folder, Path archive) throws IOException, InterruptedException {
    Path list = Files.createTempFile(archive.getParent(), "classes-", ".list");
    Path draft = Path.of(list + ".jsa");
    list.toFile().deleteOnExit();
    draft.toFile().deleteOnExit();
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () ->
                    ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly)));
    boolean made =
        java(
                folder,
                "-XX:DumpLoadedClassList=" + list,
                Rehearsal.class.getName(),
                folder.resolve("anes96.csv").toString())
            && java(
                folder,
                "-Xshare:dump",
                "-XX:SharedClassListFile=" + list,
                "-XX:SharedArchiveFile=" + draft);
    if (made) {
      Files.move(draft, archive, StandardCopyOption.ATOMIC_MOVE);
    } else if (!Files.exists(archive)) {
      Files.createFile(archive);
    }
  }

  private static boolean java(Path folder, String... arguments)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + folder.resolve("jvm.options"),
                "-cp",
                folder.resolve("driftbound.jar").toString()));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command);
    // The archive outlasts this run's options, which might also clash with ours.
    List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
        .forEach(builder.environment()::remove);
    return builder
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start()
            .waitFor()
        == 0;
  }
}
