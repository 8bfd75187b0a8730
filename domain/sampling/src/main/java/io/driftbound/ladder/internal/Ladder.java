package io.driftbound.ladder.internal;

import io.driftbound.checks.internal.Checks;
import io.driftbound.failure.InputException;
import io.driftbound.hmc.internal.HmcSampler;
import io.driftbound.importance.internal.LogConcaveRungs;
import io.driftbound.importance.internal.MixtureRung;
import io.driftbound.nested.internal.NestedRungs;
import io.driftbound.posterior.internal.UnweighedModes;
import io.driftbound.sampler.internal.OwnSampler;
import io.driftbound.sampler.internal.PosteriorDraws;
import io.driftbound.sampler.internal.PosteriorSampler;
import io.driftbound.sampler.internal.SamplingContext;
import io.driftbound.sampler.internal.Schedule;
import io.driftbound.sampler.internal.UncheckedDraws;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Samples a posterior by the cheapest sampler that suits it and passes the {@link Checks}, until
 * the sample is precise enough. If none passes, the last one's draws are returned and say so.
 */
public final class Ladder {
  /** Cheapest first. Each gives no sampler for a posterior that lacks what it needs. */
  private static final List<Function<SamplingContext, Optional<PosteriorSampler>>> RUNGS =
      List.of(
          OwnSampler::on,
          LogConcaveRungs::controlled,
          LogConcaveRungs::plain,
          NestedRungs::controlled,
          NestedRungs::plain,
          MixtureRung::on,
          Ladder::learnt);

  private static final int MOST_ROUNDS = 16;

  /** The gradients that a sampler may spend for the sake of the sds alone. */
  private static final double SD_BUDGET = 14_000;

  private final StoppingRule rule;
  private SamplingContext context;

  /** Whether the sample that is growing may be cut short, should time run out. */
  private boolean mayCut;

  /** The last sampler whose draws passed their checks, but were handed on for better ones. */
  private Optional<Run> reserve = Optional.empty();

  /** One sampler, with the size that it has reached. */
  private record Run(PosteriorSampler sampler, int size, PosteriorDraws draws, boolean finished) {}

  /** A ladder that is to be climbed once. */
  public Ladder(SamplingContext context, StoppingRule rule) {
    this.rule = rule;
    this.context =
        context.reportingTo(
            (task, done, total) -> {
              if (mayCut && rule.isLate()) {
                throw new Late();
              }
              context.progress().report(task, done, total);
            });
  }

  /** Leaves a sampler between two batches of draws. */
  private static final class Late extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  /**
   * HMC's warm-up learns a map. If that is good enough, independent draws cost less than chains.
   * Chains were started at the earlier samples' heavy draws, and so now stand for them.
   */
  private static Optional<PosteriorSampler> learnt(SamplingContext context) {
    return HmcSampler.on(context)
        .map(
            chains ->
                MixtureRung.through(context.knowing(chains.current()), chains.map())
                    .<PosteriorSampler>map(
                        weights -> weights.refittedBy(draws -> Optional.of(chains)))
                    .orElse(chains));
  }

  /** Tries each rung in turn, and each sampler's successor before the next. */
  public PosteriorDraws sample() {
    for (Function<SamplingContext, Optional<PosteriorSampler>> rung : RUNGS) {
      Optional<PosteriorSampler> sampler = rung.apply(context);
      while (sampler.isPresent()) {
        Run run = run(sampler.get(), context.size().orElse(sampler.get().schedule().pilot()), true);
        if (run.finished() || isBeyondHelp(run.draws())) {
          return allowingForRows(run.draws());
        }
        reserve = run.draws().reliable() ? Optional.of(run) : reserve;
        context = context.after(run.draws());
        sampler = sampler.get().successor(run.draws());
      }
    }
    if (context.earlier().isEmpty()) {
      throw new InputException(
          "No sampler can serve this model: importance sampling fails on it, and it has too"
              + " many effects for HMC. Use fewer groups, or fewer columns in the largest term.");
    }
    return allowingForRows(
        reserve
            .map(passed -> run(passed.sampler(), passed.size(), false).draws())
            .filter(PosteriorDraws::reliable)
            .orElse(context.earlier().get(context.earlier().size() - 1)));
  }

  /** No other sampler would visit the modes that this one leaves out. */
  private boolean isBeyondHelp(PosteriorDraws draws) {
    return context.posterior().capability(UnweighedModes.class).isPresent()
        && draws.doubts().size() == 1;
  }

  private PosteriorDraws allowingForRows(PosteriorDraws draws) {
    return context.posterior().rows().map(draws::allowingFor).orElse(draws);
  }

  private Run run(PosteriorSampler sampler, int first, boolean mayHandOn) {
    Schedule schedule = sampler.schedule();
    Predicate<PosteriorDraws> suffices = mayHandOn ? schedule::suffices : PosteriorDraws::reliable;
    int size = first;
    PosteriorDraws draws = judged(sampler, sampler.extendTo(size));
    for (int round = 0; context.size().isEmpty(); round++) {
      double needed = schedule.persists(draws) ? 2.0 * size : 0;
      if (suffices.test(draws)) {
        if (rule.stopsAt(draws)) {
          break;
        }
        double forSds = size * rule.sdShortfall(draws);
        needed = size * rule.shortfall(draws, schedule.precision());
        if (mayHandOn && !schedule.isWorthwhile(Math.max(needed, forSds))) {
          return new Run(sampler, size, draws, false);
        }
        needed = Math.max(needed, Math.min(forSds, schedule.drawsFor(SD_BUDGET)));
      }
      if (needed <= size || round == MOST_ROUNDS || size >= schedule.most()) {
        return suffices.test(draws)
            ? settled(sampler, size, draws, suffices)
            : new Run(sampler, size, draws, false);
      }
      size = schedule.next(size, needed);
      draws = grown(sampler, size, suffices);
    }
    return new Run(sampler, size, draws, suffices.test(draws));
  }

  /** Grows a sample once more, if that may settle its verdict. */
  private Run settled(
      PosteriorSampler sampler,
      int size,
      PosteriorDraws draws,
      Predicate<PosteriorDraws> suffices) {
    // The budget is in gradients, and says nothing of the costly fits that a stand-in spares.
    long left =
        draws.sample().isPlain()
            ? rule.budget() - context.posterior().frame().evaluations().getAsLong()
            : 0;
    double spare = sampler.schedule().spare(size, left);
    double growth = draws.looks() > 1 && spare > 1.25 * size ? rule.verdictShortfall(draws) : 0;
    if (!(growth > 1)) {
      return new Run(sampler, size, draws, true);
    }
    int larger = (int) Math.min(spare, Math.max(2, growth) * size);
    PosteriorDraws more = grown(sampler, larger, suffices);
    return new Run(sampler, larger, more, suffices.test(more));
  }

  /** A sample of a larger size; or, once time is short, what there is so far if that suffices. */
  private PosteriorDraws grown(
      PosteriorSampler sampler, int size, Predicate<PosteriorDraws> suffices) {
    mayCut = !rule.isLate();
    try {
      UncheckedDraws made = sampler.extendTo(size);
      mayCut = false;
      return judged(sampler, made);
    } catch (Late late) {
      mayCut = false;
      PosteriorDraws soFar = judged(sampler, sampler.extendTo(0));
      return suffices.test(soFar) && rule.stopsAt(soFar)
          ? soFar
          : judged(sampler, sampler.extendTo(size));
    }
  }

  private PosteriorDraws judged(PosteriorSampler sampler, UncheckedDraws made) {
    PosteriorDraws draws =
        Checks.judge(
            context, made, context.size().isPresent() ? 1 : sampler.schedule().precision().looks());
    return draws;
  }
}
