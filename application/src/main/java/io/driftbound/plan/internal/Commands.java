package io.driftbound.plan.internal;

import io.driftbound.approximation.Approximation;
import io.driftbound.approximation.LangevinScheme;
import io.driftbound.certify.internal.FittedModel;
import io.driftbound.failure.internal.Words;
import io.driftbound.usecase.UseCase;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The commands that run an option and certify it, for a POSIX shell. */
record Commands(FittedModel model, Approximation approximation, long seed) {
  /** The command that gives draws. Each run of a chain costs the budget, and gives one. */
  String sample() {
    return line(
        "sample",
        "--sampler",
        approximation instanceof Approximation.Langevin run
            ? List.of("--warmup", "0", "--thin", Long.toString(run.steps()), "--chains", "1")
            : List.of());
  }

  String certify() {
    return line("certify", "--approximation", List.of());
  }

  private String line(String command, String choice, List<String> last) {
    List<String> words = new ArrayList<>(List.of("driftbound", command));
    words.addAll(model.arguments());
    words.addAll(List.of(choice, approximation.name()));
    if (approximation instanceof Approximation.Subsample subsample) {
      words.addAll(List.of("--size", Integer.toString(subsample.size())));
    } else if (approximation instanceof Approximation.Langevin run) {
      words.addAll(
          List.of(
              "--steps",
              Long.toString(run.steps()),
              "--step-size",
              Words.number(run.scheme().sizes().first())));
      if (run.scheme().gradient() instanceof LangevinScheme.Minibatch batch) {
        words.addAll(List.of("--batch", Integer.toString(batch.size()), "--control-variates"));
      }
    }
    words.addAll(last);
    if (seed != UseCase.DEFAULT_SEED) {
      words.add("--seed=" + seed);
    }
    return words.stream().map(Commands::quoted).collect(Collectors.joining(" "));
  }

  private static String quoted(String word) {
    return word.matches("[\\w./:=,+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
