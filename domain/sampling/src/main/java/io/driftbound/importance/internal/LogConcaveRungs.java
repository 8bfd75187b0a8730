package io.driftbound.importance.internal;

import io.driftbound.glm.internal.Expansion;
import io.driftbound.glm.internal.WhitenedGlm;
import io.driftbound.posterior.internal.LogConcavity;
import io.driftbound.sampler.internal.PosteriorSampler;
import io.driftbound.sampler.internal.Proposal;
import io.driftbound.sampler.internal.SamplingContext;
import io.driftbound.sampler.internal.Schedule;
import io.driftbound.weights.internal.WallAllowance;
import java.util.Optional;

/** Importance sampling from a Student t about a log-concave posterior's mode. */
public final class LogConcaveRungs {
  private static final String NAME = "importance sampling";
  private static final int PILOT = 1024;

  /** The exact draws to start with beside a stand-in, and its own draws for each. */
  private static final int EXACT_PILOT = 64;

  private static final int RATIO = 48;

  /** Q stands in for r only if no row's linear predictor has an sd over this. */
  private static final double SMOOTH_REACH = 0.1;

  /** Past so many coordinates, few degrees would put most draws at a radius that has no mass. */
  private static final int MANY = 120;

  private static final int MOST_DEGREES = 250;

  private LogConcaveRungs() {}

  /**
   * With the cubic surrogate as a stand-in. It serves a regression with many rows, none of high
   * leverage, whose drift error is then nearly Q, if no size was asked for.
   */
  public static Optional<PosteriorSampler> controlled(SamplingContext context) {
    int d = context.density().dimension();
    int most = context.mostWholeDraws();
    return context
        .posterior()
        .rows()
        .filter(model -> context.size().isEmpty() && model.glm().rowCount() > 20L * d * d + 10_000)
        .map(WhitenedGlm::expansion)
        .filter(expansion -> expansion.greatestReach() < SMOOTH_REACH)
        .flatMap(Expansion::skew)
        .map(
            skew ->
                new CubicSurrogate(
                    skew, context.density().evaluate(new double[1][d]).logDensities()[0]))
        .map(
            cubic ->
                ImportanceSampler.of(
                    NAME,
                    context,
                    proposal(context),
                    new ImportanceSampler.StandIn(
                        Weigher.of(cubic), cubic.beside(context.density()), RATIO, most),
                    new Schedule(EXACT_PILOT, most / RATIO, Schedule.Precision.FINE)
                        .persistingUpTo(EXACT_PILOT, 0.5)));
  }

  /** With exact draws alone. It serves any log-concave posterior. */
  public static Optional<PosteriorSampler> plain(SamplingContext context) {
    // A row of great reach is a wall, whose drift error lies in a layer 1/reach thick.
    // In many coordinates a norm varies little, and half as many draws fix it.
    double reach =
        context.posterior().rows().map(model -> model.expansion().greatestReach()).orElse(1.0);
    int pilot =
        (int) ((context.density().dimension() > MANY ? PILOT / 2 : PILOT) * Math.max(1, reach));
    return context
        .posterior()
        .capability(LogConcavity.class)
        .map(
            oneMode ->
                ImportanceSampler.of(
                    NAME,
                    context,
                    proposal(context),
                    Weigher.of(context),
                    new Schedule(pilot, context.mostWholeDraws(), Schedule.Precision.FINE)
                        .persistingUpTo(pilot, 0.5)));
  }

  /** Centred at the posterior's mean to first order, where the rows give that. */
  private static Proposal proposal(SamplingContext context) {
    int d = context.density().dimension();
    return StudentMixture.about(
        context.posterior().rows().map(model -> model.expansion().shift()).orElse(new double[d]),
        d > MANY ? Math.min(MOST_DEGREES, d / 4 * 2) : WallAllowance.DEGREES);
  }
}
