package io.driftbound.certify.internal;

import io.driftbound.certificate.Diagnostics;
import io.driftbound.failure.internal.Words;
import io.driftbound.ladder.internal.PosteriorDraws;
import io.driftbound.posterior.internal.Modes;
import io.driftbound.reference.internal.Reference;
import java.util.Optional;

/**
 * What it took to sample the exact posterior.
 *
 * @param diagnostics the sampler's, unless none was run
 * @param cheapDraws how many draws of a surrogate the exact ones corrected
 * @param evaluations at how many points the posterior's gradient was taken
 * @param laplaceUnits whether distances are in the Laplace approximation's sds, and not the
 *     sample's
 */
record Effort(
    Optional<Diagnostics> diagnostics,
    int cheapDraws,
    long evaluations,
    int divergences,
    int modes,
    boolean laplaceUnits,
    boolean grouped) {
  static Effort of(Reference reference) {
    Optional<PosteriorDraws> draws = reference.draws();
    return new Effort(
        draws.map(PosteriorDraws::diagnostics),
        draws.map(PosteriorDraws::cheapDraws).orElse(0),
        reference.posterior().frame().evaluations().getAsLong(),
        draws.map(PosteriorDraws::divergences).orElse(0),
        reference.posterior().capability(Modes.class).map(modes -> modes.all().size()).orElse(1),
        reference.hasLaplaceUnits(),
        reference.hasGroups());
  }

  /** The sample's size in plain words, if there is a sample. */
  Optional<String> sentence() {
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
                + (grouped ? " fits at given scales or gradients" : " evaluations of the gradient")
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
