package io.driftbound.ladder.internal;

import io.driftbound.checks.internal.Checks;
import io.driftbound.failure.InputException;
import io.driftbound.hmc.internal.HmcSampler;
import io.driftbound.importance.internal.LogConcaveRungs;
import io.driftbound.importance.internal.MixtureRung;
import io.driftbound.nested.internal.NestedRungs;
import io.driftbound.sampler.internal.OwnSampler;
import io.driftbound.sampler.internal.PosteriorDraws;
import io.driftbound.sampler.internal.PosteriorSampler;
import io.driftbound.sampler.internal.SamplingContext;
import io.driftbound.sampler.internal.Schedule;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * Samples a posterior by the cheapest sampler that suits it and passes the {@link Checks}, until
 * the sample is precise enough. If none passes, the last one's draws are returned and say so.
 */
public record Ladder(SamplingContext context, StoppingRule rule) {
  /** Cheapest first. Each gives no sampler for a posterior that lacks what it needs. */
  private static final List<Function<SamplingContext, Optional<PosteriorSampler>>> RUNGS =
      List.of(
          OwnSampler::on,
          LogConcaveRungs::controlled,
          LogConcaveRungs::plain,
          NestedRungs::controlled,
          NestedRungs::plain,
          MixtureRung::on,
          HmcSampler::on);

  private static final int MOST_ROUNDS = 5;

  /** Tries each rung in turn, and each sampler's refit before the next. */
  public PosteriorDraws sample() {
    Optional<PosteriorDraws> last = Optional.empty();
    for (Function<SamplingContext, Optional<PosteriorSampler>> rung : RUNGS) {
      Optional<PosteriorSampler> sampler = rung.apply(context);
      while (sampler.isPresent()) {
        PosteriorDraws draws = run(sampler.get(), last);
        if (suffices(draws, sampler.get().schedule())) {
          return finished(draws);
        }
        last = Optional.of(draws);
        sampler = sampler.get().refitted(draws);
      }
    }
    return finished(
        last.orElseThrow(
            () ->
                new InputException(
                    "No sampler can serve this model: importance sampling fails on it, and it has"
                        + " too many effects for HMC. Use fewer groups, or fewer columns in the"
                        + " largest term.")));
  }

  private PosteriorDraws finished(PosteriorDraws draws) {
    return context.posterior().rows().map(draws::allowingFor).orElse(draws);
  }

  private static boolean suffices(PosteriorDraws draws, Schedule schedule) {
    return draws.reliable() && schedule.suffices().test(draws);
  }

  private PosteriorDraws run(PosteriorSampler sampler, Optional<PosteriorDraws> earlier) {
    int looks = context.size().isPresent() ? 1 : sampler.schedule().precision().looks();
    IntFunction<PosteriorDraws> checked =
        size -> Checks.judge(context.posterior(), sampler.extendTo(size), earlier, looks);
    return context.size().isPresent()
        ? checked.apply(context.size().getAsInt())
        : grow(checked, sampler.schedule());
  }

  private PosteriorDraws grow(IntFunction<PosteriorDraws> checked, Schedule schedule) {
    int size = schedule.pilot();
    PosteriorDraws draws = checked.apply(size);
    for (int round = 0; round < MOST_ROUNDS && size < schedule.most(); round++) {
      double growth =
          suffices(draws, schedule)
              ? rule.shortfall(draws, schedule.precision())
              : schedule.persists().test(draws) ? 2 : 0;
      if (growth <= 1) {
        break;
      }
      size = (int) Math.min(schedule.most(), Math.ceil(size * Math.min(20, 1.25 * growth)));
      draws = checked.apply(size);
    }
    // The budget is in gradients, and says nothing of the costly fits that a stand-in spares.
    long left =
        draws.sample().isPlain()
            ? rule.budget() - context.posterior().frame().evaluations().getAsLong()
            : 0;
    double spare =
        Math.min(schedule.most(), Math.max(schedule.spare() * size, (double) size + left));
    return draws.looks() > 1
            && spare > 1.25 * size
            && suffices(draws, schedule)
            && rule.leavesUndecided(draws)
        ? checked.apply((int) spare)
        : draws;
  }
}
