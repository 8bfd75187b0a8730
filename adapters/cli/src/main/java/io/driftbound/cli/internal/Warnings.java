package io.driftbound.cli.internal;

import java.io.Console;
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
    if (!warnings.isEmpty() && !(textOnStandardOutput && bothStreamsAreOnATerminal())) {
      warnings.forEach(warning -> command.commandLine().getErr().println("Warning: " + warning));
    }
  }

  /** The format that {@code --format} or {@code --set} names, if either does. */
  static Optional<String> format(CommandLine.ParseResult given) {
    return Optional.ofNullable(
        given.matchedOptionValue(
            "--format", given.matchedOptionValue("--set", Map.<String, String>of()).get("format")));
  }

  private static boolean bothStreamsAreOnATerminal() {
    return Boolean.getBoolean("driftbound.terminal")
        && Optional.ofNullable(System.console()).filter(Warnings::isTerminal).isPresent();
  }

  /** Before Java 22 only a terminal has a console. From then on the console must be asked. */
  private static boolean isTerminal(Console console) {
    try {
      return (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException e) {
      return e instanceof NoSuchMethodException;
    }
  }
}
