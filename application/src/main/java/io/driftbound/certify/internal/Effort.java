package io.driftbound.certify.internal;

import io.driftbound.certificate.Diagnostics;
import io.driftbound.certificate.Stop;
import io.driftbound.failure.internal.Words;
import io.driftbound.groups.internal.Nested;
import io.driftbound.modes.internal.Exploration;
import io.driftbound.posterior.internal.Modes;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.posterior.internal.Yardstick;
import io.driftbound.sampler.internal.PosteriorDraws;
import java.util.List;
import java.util.Optional;

/**
 * What it took to sample the exact posterior.
 *
 * @param diagnostics the sampler's, unless none was run
 * @param cheapDraws how many draws of a surrogate the exact ones corrected
 * @param evaluations at how many points the posterior's gradient was taken
 * @param yardstick whose sds the distances are in
 * @param evaluated what was counted, in words
 */
record Effort(
    Optional<Diagnostics> diagnostics,
    int cheapDraws,
    long evaluations,
    int divergences,
    int modes,
    Yardstick yardstick,
    String evaluated,
    Stop stop) {
  /** That of a run which stopped before it had a posterior. */
  static Effort none(Stop stop) {
    return new Effort(Optional.empty(), 0, 0, 0, 0, Yardstick.POSTERIOR, "", stop);
  }

  /** Whether the run stopped before it had a sample. */
  boolean isUnsampled() {
    return stop != Stop.PRECISION && diagnostics.isEmpty();
  }

  static Effort of(Posterior posterior, Optional<PosteriorDraws> draws, Stop stop) {
    Optional<List<Modes.Mode>> ofScales = posterior.capability(Nested.class).map(Nested::modes);
    return new Effort(
        draws.map(PosteriorDraws::diagnostics),
        draws.map(PosteriorDraws::cheapDraws).orElse(0),
        posterior.frame().evaluations().getAsLong(),
        draws.map(PosteriorDraws::divergences).orElse(0),
        ofScales
            .or(() -> posterior.capability(Modes.class).map(Modes::all))
            .map(List::size)
            .orElse(posterior.capability(Exploration.class).isPresent() ? 0 : 1),
        posterior.yardstick(),
        ofScales.isPresent() ? "fits at given scales or gradients" : "evaluations of the gradient",
        stop);
  }

  /** The sample's size in plain words, if there is a sample. */
  Optional<String> sentence() {
    if (isUnsampled() && evaluations > 0) {
      return Optional.of("The run took " + Words.count(evaluations) + " " + evaluated + ".");
    }
    return diagnostics.map(
        found ->
            "Sampled the exact posterior by "
                + found.sampler()
                + ": "
                + size(found)
                + " worth about "
                + Words.count(Math.round(found.effectiveSize()))
                + " independent ones"
                + (found.paretoK().isPresent()
                    ? " (the importance weights' Pareto k was "
                        + Words.rounded(found.paretoK().getAsDouble(), 2)
                        + ")"
                    : "")
                + ". That took "
                + Words.count(evaluations)
                + " "
                + evaluated
                + (divergences == 0
                    ? ", with no divergences."
                    : ", with "
                        + Words.count(divergences)
                        + (divergences == 1 ? " divergence." : " divergences.")));
  }

  private String size(Diagnostics found) {
    return cheapDraws == 0
        ? Words.count(found.samples()) + " draws,"
        : Words.count(cheapDraws)
            + " draws of a cheap stand-in, corrected by "
            + Words.count(found.samples())
            + " on all the rows, and together";
  }
}
