package io.driftbound.cli.internal;

import io.driftbound.approximation.Approximation;
import io.driftbound.approximation.LangevinScheme;
import io.driftbound.chain.StepSizes;
import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.remedy.internal.Remedy;
import io.driftbound.remedy.internal.Wording;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The options that tune an approximation or a sampler. One that the method would ignore is refused.
 */
final class MethodOptions {
  /** The approximations that Driftbound can make itself. */
  static final List<String> APPROXIMATIONS =
      List.of("laplace", "corrected", "skew", "subsample", "coreset", "ula", "agula", "sgld");

  @Option(
      names = "--size",
      paramLabel = "M",
      order = 31,
      description = "For subsample: the number of rows.")
  private @Nullable Integer size;

  @Option(
      names = "--coreset-weights",
      paramLabel = "COL",
      order = 32,
      description = "For coreset: the column of each row's weight.")
  private @Nullable String coresetWeights;

  @Option(
      names = "--step-size",
      paramLabel = "H",
      order = 34,
      description = "For a Langevin chain: the first step's size (default: 0.1).")
  private @Nullable Double stepSize;

  @Option(
      names = "--decay",
      paramLabel = "A",
      order = 35,
      description = "Step i has size H * i^(-A), for A from 0 (default) to 1.")
  private @Nullable Double decay;

  @Option(
      names = "--no-precondition",
      order = 36,
      description = "Run the chain on the coefficients as written, not in whitened coordinates.")
  private boolean raw;

  @Option(
      names = "--batch",
      paramLabel = "B",
      order = 37,
      description = "For sgld: the rows drawn at each step (default: 100).")
  private @Nullable Integer batch;

  @Option(
      names = "--control-variates",
      order = 38,
      description = "For sgld: estimate only the change in the gradient since the mode.")
  private boolean controlVariates;

  /** Whether a method is an unadjusted Langevin chain. */
  static boolean isLangevin(String method) {
    return Set.of("ula", "agula", "sgld").contains(method);
  }

  /** Refuses a name that is not among the choices of an option. */
  static String chosen(Argument option, String name, List<String> choices) {
    String method = name.toLowerCase(Locale.ROOT);
    if (!choices.contains(method)) {
      throw new InputException(
          "There is no "
              + option
              + " '"
              + name
              + "'. The choices are "
              + Words.list(choices)
              + ".");
    }
    return method;
  }

  /** The method that the options imply when none is named. */
  String implied() {
    return coresetWeights != null ? "coreset" : size != null ? "subsample" : "laplace";
  }

  /**
   * Refuses the options that are not this method's.
   *
   * @param option the option that chooses the method, for messages
   */
  void requireFor(Argument option, String method) {
    boolean steps = isLangevin(method) || method.equals("mala");
    Remedy chains =
        option == Argument.SAMPLER
            ? option.of("ula", "agula", "sgld", "mala")
            : option.of("ula", "agula", "sgld");
    allow(Argument.SIZE, size != null, method.equals("subsample"), option.of("subsample"));
    allow(
        Argument.CORESET_WEIGHTS,
        coresetWeights != null,
        method.equals("coreset"),
        option.of("coreset"));
    allow(Argument.STEP_SIZE, stepSize != null, steps, chains);
    allow(Argument.DECAY, decay != null, steps, chains);
    allow(Argument.NO_PRECONDITION, raw, steps, chains);
    allow(Argument.BATCH, batch != null, method.equals("sgld"), option.of("sgld"));
    allow(Argument.CONTROL_VARIATES, controlVariates, method.equals("sgld"), option.of("sgld"));
  }

  /** Refuses an option that was given where it is not allowed. */
  static void allow(Argument name, boolean given, boolean allowed, Remedy... owners) {
    if (given && !allowed) {
      throw new InputException(
          name
              + " goes with "
              + Wording.anyOf(Stream.of(owners).map(Remedy::toString).toList())
              + ".");
    }
  }

  /** One of the {@link #APPROXIMATIONS}, after so many steps if it is a chain. */
  Approximation approximation(String method, long steps) {
    return switch (method) {
      case "laplace" -> new Approximation.Laplace();
      case "corrected" -> new Approximation.Corrected();
      case "skew" -> new Approximation.Skew();
      case "subsample" ->
          new Approximation.Subsample(
              needed(size, "A subsample needs " + Argument.SIZE + ", its number of rows."));
      case "coreset" ->
          new Approximation.Coreset(
              needed(
                  coresetWeights,
                  "A coreset needs " + Argument.CORESET_WEIGHTS + ", the column of its weights."));
      default -> new Approximation.Langevin(scheme(method), steps);
    };
  }

  private static <T> T needed(@Nullable T value, String message) {
    if (value == null) {
      throw new InputException(message);
    }
    return value;
  }

  /** How the chain of this name moves. */
  LangevinScheme scheme(String method) {
    LangevinScheme.Gradient gradient =
        switch (method) {
          case "agula" -> new LangevinScheme.Taylor();
          case "sgld" ->
              new LangevinScheme.Minibatch(
                  batch == null ? LangevinScheme.Minibatch.DEFAULT_SIZE : batch, controlVariates);
          default -> new LangevinScheme.Exact();
        };
    return new LangevinScheme(
        gradient,
        new StepSizes(
            stepSize == null ? LangevinScheme.DEFAULT_STEP_SIZE : stepSize,
            decay == null ? 0 : decay),
        !raw);
  }
}
