package io.driftbound.importance.internal;

import io.driftbound.linalg.internal.Chart;
import io.driftbound.linalg.internal.Transformation;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.modes.internal.FurtherSearch;
import io.driftbound.plugin.internal.Memo;
import io.driftbound.posterior.internal.Modes;
import io.driftbound.sampler.internal.PosteriorDraws;
import io.driftbound.sampler.internal.PosteriorSampler;
import io.driftbound.sampler.internal.SamplingContext;
import io.driftbound.sampler.internal.Schedule;
import io.driftbound.weights.internal.Draw;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Importance sampling of any density from Student t laws: at its modes, and then refitted. */
public final class MixtureRung {
  private static final int MOST_DRAWS = 60_000;
  private static final int PILOT = 600;
  private static final int REFITTED_PILOT = 1500;
  private static final int MOST_DOUBTFUL = 4000;

  /** A refit is cheap and safer, so it is made unless the first weights are as even as this. */
  private static final double GOOD_SHARE = 0.55;

  private static final double GOOD_TAIL = 0.4;

  /** The draws past which a refit would cost less, and then a learnt map. */
  private static final int REFIT_COST = 5000;

  private static final int MAP_COST = 10_000;

  /** A learnt map is proposed from if the weights of so many draws are worth this share of them. */
  private static final int TRIAL = 300;

  private static final double USEFUL_SHARE = 0.2;

  /**
   * So many of a sample's heaviest draws, and as many of its least expected, are climbed from,
   * until so many modes are known.
   */
  private static final int CLIMBED = 2;

  private static final int MOST_MODES = 8;

  private MixtureRung() {}

  /** Serves a posterior whose joint modes were found, if enough of its draws fit in memory. */
  public static Optional<PosteriorSampler> on(SamplingContext context) {
    return context
        .posterior()
        .capability(Modes.class)
        .map(Modes::all)
        .filter(all -> !all.isEmpty())
        .filter(
            all -> context.mostWholeDraws() >= Math.max(REFITTED_PILOT, context.size().orElse(0)))
        .map(all -> atModes(context, all));
  }

  /** Serves a posterior that a map takes near enough to N(0, I), if no size was asked for. */
  public static Optional<ImportanceSampler> through(SamplingContext context, Transformation map) {
    if (context.size().isPresent() || context.isLarge()) {
      return Optional.empty();
    }
    StudentMixture first =
        mixture(List.of(Modes.Mode.standard(new double[context.density().dimension()])));
    List<Draw> trial =
        new ImportanceDraws(
                new MappedProposal(Defended.of(first), map),
                Weigher.of(context),
                context.random(),
                context.progress())
            .upTo(TRIAL);
    double worth = MixtureFit.worth(trial.stream().mapToDouble(Draw::logWeight).toArray());
    return Optional.of(trial)
        .filter(draws -> worth > USEFUL_SHARE * TRIAL)
        .flatMap(draws -> Refit.of(context, map, first, draws))
        .map(
            better ->
                ImportanceSampler.of(
                    "importance sampling through a learnt map",
                    context,
                    new MappedProposal(better, map),
                    Weigher.of(context),
                    refitted(context)));
  }

  /** With many coordinates a t's own radius spreads too widely, unless its tails thin with them. */
  private static StudentMixture mixture(List<Modes.Mode> modes) {
    return new StudentMixture(
        StudentMixture.evened(modes), 2 * (4 + modes.get(0).laplace().origin().length));
  }

  private static PosteriorSampler atModes(SamplingContext context, List<Modes.Mode> modes) {
    StudentMixture first = mixture(modes);
    Function<PosteriorDraws, Optional<PosteriorSampler>> more =
        Memo.of(draws -> atMoreModes(context, modes, draws));
    Schedule schedule =
        schedule(context, PILOT)
            .persistingUpTo(PILOT, 0.5)
            .wanting(
                draws ->
                    draws.effectiveShare() >= GOOD_SHARE
                        && draws.diagnostics().paretoK().orElse(0) <= GOOD_TAIL
                        && more.apply(draws).isEmpty())
            .handingOnPast(REFIT_COST);
    // A map has one mode, so with several nothing later would do better.
    Schedule second =
        (first.parts().size() == 1 ? refitted(context).handingOnPast(MAP_COST) : refitted(context))
            .wanting(draws -> more.apply(draws).isEmpty());
    Chart same = Chart.identity(context.density().dimension());
    return ImportanceSampler.of(
            "importance sampling", context, Defended.of(first), Weigher.of(context), schedule)
        .refittedBy(
            draws ->
                more.apply(draws)
                    .or(
                        () ->
                            Refit.of(context, same, first, draws.sample().draws())
                                .map(
                                    better ->
                                        ImportanceSampler.of(
                                                "importance sampling from a refitted proposal",
                                                context,
                                                better,
                                                Weigher.of(context),
                                                second)
                                            .refittedBy(more))));
  }

  /**
   * A draw with a large weight may have landed on a mode that the search missed. One whose density
   * is far above the Laplace approximation's may be in such a mode's basin, however little it
   * weighs.
   */
  private static Optional<PosteriorSampler> atMoreModes(
      SamplingContext context, List<Modes.Mode> known, PosteriorDraws draws) {
    List<Draw> made = draws.sample().draws();
    double[][] heaviest =
        Stream.<ToDoubleFunction<Draw>>of(
                Draw::logWeight, draw -> draw.logDensity() + Vectors.dot(draw.z(), draw.z()) / 2)
            .flatMap(
                promise ->
                    made.stream()
                        .sorted(Comparator.comparingDouble(promise).reversed())
                        .limit(known.size() >= MOST_MODES ? 0 : CLIMBED))
            .map(Draw::z)
            .distinct()
            .toArray(double[][]::new);
    return FurtherSearch.from(context.posterior(), () -> heaviest)
        .capability(Modes.class)
        .map(Modes::all)
        .filter(all -> all.size() > known.size())
        .map(all -> atModes(context, all));
  }

  private static Schedule refitted(SamplingContext context) {
    return schedule(context, REFITTED_PILOT).persistingUpTo(MOST_DOUBTFUL, 0.2);
  }

  private static Schedule schedule(SamplingContext context, int pilot) {
    return new Schedule(
        pilot, Math.min(MOST_DRAWS, context.mostWholeDraws()), Schedule.Precision.USUAL);
  }
}
