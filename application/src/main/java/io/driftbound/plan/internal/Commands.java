package io.driftbound.plan.internal;

import io.driftbound.approximation.Approximation;
import io.driftbound.method.internal.Methods;
import io.driftbound.usecase.UseCase;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The commands that run an option and certify it, for a POSIX shell. */
record Commands(List<String> model, Approximation approximation, long seed) {
  /** The command that gives draws. Each run of a chain costs the budget, and gives one. */
  String sample() {
    return line(
        "sample",
        "--sampler",
        Methods.of(approximation)
            .chain()
            .map(
                run ->
                    List.of("--warmup", "0", "--thin", Long.toString(run.steps()), "--chains", "1"))
            .orElse(List.of()));
  }

  String certify() {
    return line("certify", "--approximation", List.of());
  }

  private String line(String command, String choice, List<String> last) {
    List<String> words = new ArrayList<>(List.of("driftbound", command));
    words.addAll(model);
    words.addAll(List.of(choice, approximation.name()));
    words.addAll(Methods.of(approximation).arguments());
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
