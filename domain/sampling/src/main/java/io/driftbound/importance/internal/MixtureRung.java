package io.driftbound.importance.internal;

import io.driftbound.posterior.internal.Modes;
import io.driftbound.sampler.internal.PosteriorSampler;
import io.driftbound.sampler.internal.SamplingContext;
import io.driftbound.sampler.internal.Schedule;
import java.util.Optional;

/** Importance sampling of any density from Student t laws: at its modes, and then refitted. */
public final class MixtureRung {
  private static final int MOST_DRAWS = 60_000;
  private static final int PILOT = 600;
  private static final int REFITTED_PILOT = 1500;
  private static final int MOST_DOUBTFUL = 8000;

  /** A refit is cheap and safer, so it is made unless the first weights are as even as this. */
  private static final double GOOD_SHARE = 0.6;

  private static final double GOOD_TAIL = 0.4;

  private MixtureRung() {}

  /** Serves a posterior whose joint modes were found. */
  public static Optional<PosteriorSampler> on(SamplingContext context) {
    // With many coordinates a t's own radius spreads too widely, unless its tails thin with them.
    int degrees = 2 * (4 + context.density().dimension());
    return context
        .posterior()
        .capability(Modes.class)
        .map(Modes::all)
        .filter(all -> !all.isEmpty())
        .map(all -> atModes(context, new StudentMixture(StudentMixture.evened(all), degrees)));
  }

  private static PosteriorSampler atModes(SamplingContext context, StudentMixture first) {
    Schedule schedule =
        schedule(context, PILOT)
            .persistingUpTo(PILOT, 0.5)
            .wanting(
                draws ->
                    draws.effectiveShare() >= GOOD_SHARE
                        && draws.diagnostics().paretoK().orElse(0) <= GOOD_TAIL);
    return ImportanceSampler.of(
            "importance sampling", context, first, Weigher.of(context), schedule)
        .refittedBy(
            draws ->
                Refit.of(context, first, draws.sample().draws())
                    .map(better -> refitted(context, better)));
  }

  private static PosteriorSampler refitted(SamplingContext context, Proposal proposal) {
    return ImportanceSampler.of(
        "importance sampling from a refitted proposal",
        context,
        proposal,
        Weigher.of(context),
        schedule(context, REFITTED_PILOT).persistingUpTo(MOST_DOUBTFUL, 0.2));
  }

  private static Schedule schedule(SamplingContext context, int pilot) {
    return new Schedule(
        pilot, Math.min(MOST_DRAWS, context.mostWholeDraws()), Schedule.Precision.USUAL);
  }
}
