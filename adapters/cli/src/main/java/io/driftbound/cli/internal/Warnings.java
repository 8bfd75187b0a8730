package io.driftbound.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine;

/** Sends a result's warnings to standard error, unless its report has just shown them there. */
final class Warnings {
  private Warnings() {}

  /** Prints them, given the format that the command writes unless another is named. */
  static void print(
      List<String> warnings, CommandLine.Model.CommandSpec command, String usualFormat) {
    CommandLine.ParseResult given = command.commandLine().getParseResult();
    boolean textOnStandardOutput =
        !given.hasMatchedOption("--out")
            && !given.hasMatchedOption("--config")
            && format(given).orElse(usualFormat).equals("text");
    if (!warnings.isEmpty() && !(textOnStandardOutput && streamsShareOneTerminal())) {
      warnings.forEach(warning -> command.commandLine().getErr().println("Warning: " + warning));
    }
  }

  /** The format that {@code --format} or {@code --set} names, if either does. */
  static Optional<String> format(CommandLine.ParseResult given) {
    return Optional.ofNullable(
        given.matchedOptionValue(
            "--format", given.matchedOptionValue("--set", Map.<String, String>of()).get("format")));
  }

  /** Where the system cannot tell, a warning is better seen twice than not at all. */
  private static boolean streamsShareOneTerminal() {
    try {
      return Boolean.getBoolean("driftbound.terminal")
          && Files.isSameFile(Path.of("/dev/stdout"), Path.of("/dev/stderr"));
    } catch (IOException e) {
      return false;
    }
  }
}
