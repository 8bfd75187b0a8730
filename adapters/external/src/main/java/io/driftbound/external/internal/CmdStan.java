package io.driftbound.external.internal;

import io.driftbound.failure.InputException;
import io.driftbound.remedy.internal.Argument;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The user's CmdStan. */
record CmdStan(Path home) {
  static final String EXECUTABLE =
      System.getProperty("os.name", "").startsWith("Windows") ? ".exe" : "";

  private static final String ADVICE =
      " Install it with cmdstanpy's or cmdstanr's install_cmdstan, or from conda-forge, and set"
          + " CMDSTAN to its folder if that is not under ~/.cmdstan.";

  /** The one that CMDSTAN names, or else the newest where its own installers put it. */
  static CmdStan find(Map<String, String> environment) {
    String named = environment.getOrDefault("CMDSTAN", "");
    if (!named.isEmpty()) {
      if (!isOne(Path.of(named))) {
        throw new InputException("CMDSTAN is " + named + ", which holds no CmdStan." + ADVICE);
      }
      return new CmdStan(Path.of(named).toAbsolutePath());
    }
    try (Stream<Path> folders = Files.list(StanFiles.home(environment).resolve(".cmdstan"))) {
      return new CmdStan(
          folders
              .filter(CmdStan::isOne)
              .max(Comparator.comparing(CmdStan::version, Arrays::compare))
              .orElseThrow(CmdStan::none));
    } catch (IOException e) {
      throw none();
    }
  }

  private static InputException none() {
    return new InputException(Argument.STAN + " needs CmdStan, and none was found." + ADVICE);
  }

  private static boolean isOne(Path folder) {
    return Files.isRegularFile(folder.resolve("makefile"))
        && Files.isDirectory(folder.resolve("stan"));
  }

  /** The numbers in a folder's name. A release comes after its candidates. */
  private static long[] version(Path folder) {
    String name = folder.getFileName().toString();
    return LongStream.concat(
            Pattern.compile("\\d{1,9}")
                .matcher(name)
                .results()
                .limit(3)
                .mapToLong(part -> Long.parseLong(part.group())),
            LongStream.of(name.contains("-rc") ? 0 : 1))
        .toArray();
  }

  Path stanc() {
    Path stanc = home.resolve("bin/stanc" + EXECUTABLE);
    if (!Files.isExecutable(stanc)) {
      throw new InputException(
          "The CmdStan in "
              + home
              + " has not been built: it has no bin/stanc. Run 'make build' there.");
    }
    return stanc;
  }

  /**
   * What a build depends on: where CmdStan is, its makefile with its version, and the user's flags.
   */
  String fingerprint() {
    Path flags = home.resolve("make/local");
    return home
        + " "
        + StanFiles.sha256(StanFiles.read(home.resolve("makefile")))
        + (Files.exists(flags) ? StanFiles.sha256(StanFiles.read(flags)) : "");
  }
}
