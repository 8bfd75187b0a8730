package io.driftbound.cli.internal;

import io.driftbound.Driftbound;
import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Require;
import io.driftbound.program.ModelProgram;
import io.driftbound.program.ModelPrograms;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.remedy.internal.Wording;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name a model in another program, in place of a regression. */
final class ProgramOptions {
  private static final String OWN_STREAMS = "-";

  @Option(
      names = "--model",
      paramLabel = "COMMAND",
      order = 10,
      description =
          "A program that serves any model over the protocol, or - to speak that on standard input"
              + " and output.")
  private @Nullable String command;

  @Option(
      names = "--stan",
      paramLabel = "PROGRAM",
      order = 11,
      description = "A Stan program, which your CmdStan builds.")
  private @Nullable String stan;

  @Option(
      names = "--stan-data",
      paramLabel = "FILE",
      order = 12,
      description = "The Stan program's data, as JSON or in R's dump format.")
  private @Nullable String stanData;

  @Option(
      names = "--model-timeout",
      paramLabel = "SECONDS",
      order = 13,
      description = "End a model that takes longer over one reply (default: no limit).")
  private @Nullable Double timeout;

  /** Whether the model is another program's. Options that do not go with the answer are refused. */
  boolean isChosen(ModelOptions regression, CommonOptions common) {
    boolean chosen = command != null || stan != null;
    MethodOptions.allow(Argument.STAN_DATA, stanData != null, stan != null, Argument.STAN.of());
    MethodOptions.allow(
        Argument.MODEL_TIMEOUT, timeout != null, chosen, Argument.MODEL.of(), Argument.STAN.of());
    if (command != null && stan != null) {
      throw new InputException("Give " + Argument.MODEL + " or " + Argument.STAN + ", not both.");
    }
    if (chosen) {
      regression.requireNone(command != null ? Argument.MODEL : Argument.STAN);
    }
    if (usesOwnStreams() && !common.hasOutFile()) {
      throw new InputException(
          "--model - talks on standard output, so the result needs --out FILE.");
    }
    return chosen;
  }

  /** Whether standard input and output are taken by the protocol. */
  boolean usesOwnStreams() {
    return OWN_STREAMS.equals(command);
  }

  /** The files that the model may read, none of which may be written over. */
  List<String> inputs() {
    return Stream.concat(
            command == null || usesOwnStreams() ? Stream.empty() : words(command).stream(),
            Stream.concat(Stream.ofNullable(stan), Stream.ofNullable(stanData)))
        .toList();
  }

  /** Starts the model, which the caller closes. */
  ModelProgram start(Driftbound driftbound, CommonOptions common) {
    PrintWriter err = common.err();
    ModelPrograms.Supervision supervision =
        new ModelPrograms.Supervision(
            Optional.ofNullable(timeout)
                .map(
                    seconds ->
                        Duration.ofNanos(
                            (long) (1e9 * Require.positive(Argument.MODEL_TIMEOUT, seconds)))),
            common.progress(),
            new Wording.Listener(common.wording(), err::println));
    ModelPrograms programs = driftbound.adapter(ModelPrograms.class, ModelPrograms.ADAPTER);
    if (command == null) {
      return programs.stan(
          Objects.requireNonNull(stan), Optional.ofNullable(stanData), supervision);
    }
    return usesOwnStreams()
        ? programs.standardStreams(supervision)
        : programs.command(words(command), supervision);
  }

  /** Splits a command at spaces, except within quotes. No other character is special. */
  static List<String> words(String command) {
    List<String> words = new ArrayList<>();
    StringBuilder word = null;
    char quote = 0;
    for (int i = 0; i < command.length(); i++) {
      char c = command.charAt(i);
      if (quote == 0 && Character.isWhitespace(c)) {
        if (word != null) {
          words.add(word.toString());
        }
        word = null;
        continue;
      }
      word = word == null ? new StringBuilder() : word;
      if (quote == 0 && (c == '"' || c == '\'')) {
        quote = c;
      } else if (c == quote) {
        quote = 0;
      } else {
        word.append(c);
      }
    }
    if (word != null) {
      words.add(word.toString());
    }
    if (quote != 0 || words.isEmpty()) {
      throw new InputException(
          words.isEmpty()
              ? Argument.MODEL + " needs a command, such as 'python3 model.py'."
              : Argument.MODEL + " has a " + quote + " that is never closed.");
    }
    return words;
  }
}
