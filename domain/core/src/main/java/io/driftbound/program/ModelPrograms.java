package io.driftbound.program;

import io.driftbound.progress.Progress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The port that reaches models in other programs. No configuration key leads here, so only a caller
 * can start a program. Whatever goes wrong with one raises an {@link InputException}.
 */
public interface ModelPrograms {
  /** The adapter's name in {@code driftbound-external}. */
  String ADAPTER = "external";

  /**
   * How a model is watched.
   *
   * @param timeout the longest wait for one reply, if there is a limit
   * @param chatter hears each line that the model prints beside its replies, from any thread
   */
  record Supervision(Optional<Duration> timeout, Progress progress, Consumer<String> chatter) {
    /** No limit, and nothing shown. */
    public static final Supervision NONE =
        new Supervision(Optional.empty(), Progress.SILENT, line -> {});
  }

  /** Runs a program with these arguments, through no shell, and speaks the protocol to it. */
  ModelProgram command(List<String> words, Supervision supervision);

  /** Speaks the protocol on the process's own standard input and output. */
  ModelProgram standardStreams(Supervision supervision);

  /**
   * Builds a Stan program with the user's CmdStan, unless that is cached, and runs it on each core.
   */
  ModelProgram stan(String program, Optional<String> data, Supervision supervision);
}
