package io.driftbound.nested.internal;

import io.driftbound.groups.internal.Nested;
import io.driftbound.groups.internal.ScaleSurrogate;
import io.driftbound.importance.internal.ImportanceSampler;
import io.driftbound.sampler.internal.PosteriorSampler;
import io.driftbound.sampler.internal.SamplingContext;
import io.driftbound.sampler.internal.Schedule;
import io.driftbound.weights.internal.WeightedSample;
import java.util.Optional;

/** Importance sampling of a regression with group terms: the scales first, and then the rest. */
public final class NestedRungs {
  private static final String NAME = "nested importance sampling";
  private static final int PILOT = 3000;
  private static final int MOST_DRAWS = 120_000;

  /** A proposal whose tuning ends with weights worth less than this share is of no use. */
  private static final double USELESS = 0.05;

  /** From so many multiplications for a fit, a stand-in pays. */
  private static final double EXPENSIVE = 3e5;

  private static final int EXACT_PILOT = 40;
  private static final int MOST_EXACT = 800;
  private static final int RATIO = 400;
  private static final int MOST_CHEAP = 40_000;

  /**
   * The stand-in's proposal is not tuned, so a tuned one is tried if its weights are worth less.
   */
  private static final double GOOD_SHARE = 0.25;

  private NestedRungs() {}

  /**
   * With a {@link ScaleSurrogate} as a stand-in. It serves a Gaussian model whose fits are costly
   * and whose scales have one mode, if its coefficients need no heavy tails and no size was asked
   * for.
   */
  public static Optional<PosteriorSampler> controlled(SamplingContext context) {
    return context
        .posterior()
        .capability(Nested.class)
        .filter(nested -> context.size().isEmpty() && nested.modes().size() == 1)
        .filter(nested -> nested.priorTails().areAbsent())
        .filter(nested -> nested.model().isGaussian() && nested.model().work() > EXPENSIVE)
        .flatMap(
            nested -> nested.surrogate().map(surrogate -> controlled(context, nested, surrogate)));
  }

  private static PosteriorSampler controlled(
      SamplingContext context, Nested nested, ScaleSurrogate surrogate) {
    return ImportanceSampler.of(
        NAME,
        context,
        RegionProposal.atModes(nested.regions().get(0)).fitted(),
        new ImportanceSampler.StandIn(
            new ScaleStandIn(nested, surrogate, false),
            new ScaleStandIn(nested, surrogate, true),
            RATIO,
            Math.min(MOST_CHEAP, SamplingContext.mostDraws(context.posterior()))),
        new Schedule(EXACT_PILOT, MOST_EXACT, Schedule.Precision.USUAL)
            .persistingUpTo(EXACT_PILOT, 0.5)
            .wanting(draws -> draws.effectiveShare() > GOOD_SHARE)
            .sparing(2));
  }

  /**
   * With exact draws alone. Should they fall short, the proposal is tuned again to where they did.
   */
  public static Optional<PosteriorSampler> plain(SamplingContext context) {
    return context
        .posterior()
        .capability(Nested.class)
        .flatMap(nested -> ScaleDraws.of(nested, context.random()))
        .flatMap(
            untaught ->
                tuned(context, untaught, Optional.empty())
                    .map(
                        first ->
                            first.refittedBy(
                                failed ->
                                    tuned(context, untaught, Optional.of(failed.sample()))
                                        .map(second -> second))));
  }

  private static Optional<ImportanceSampler> tuned(
      SamplingContext context, ScaleDraws untaught, Optional<WeightedSample> failed) {
    Schedule schedule =
        new Schedule(
                PILOT,
                Math.min(MOST_DRAWS, SamplingContext.mostDraws(context.posterior())),
                Schedule.Precision.USUAL)
            .persistingUpTo(4 * PILOT, 0.1)
            .sparing(untaught.nested().model().work() < 10 * ScaleProposal.CHEAP ? 4 : 2);
    return Optional.of(ScaleProposal.tune(context, untaught, failed))
        .filter(proposal -> proposal.worth() > USELESS)
        .map(
            proposal ->
                ImportanceSampler.of(
                    NAME, context, proposal.mixture(), proposal.draws().weigher(), schedule));
  }
}
