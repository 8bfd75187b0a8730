package io.driftbound.ladder.internal;

import io.driftbound.certificate.Diagnostics;
import io.driftbound.failure.InputException;
import io.driftbound.glm.internal.WhitenedGlm;
import io.driftbound.groups.internal.Nested;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.posterior.internal.Frame;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.progress.Progress;
import io.driftbound.random.RandomStream;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;

/**
 * Samples a posterior by the cheapest sampler that suits it and passes its checks, until the sample
 * is precise enough. If none passes, the last one's draws are returned and say so.
 */
public record Ladder(LinearAlgebra algebra, RandomStream random, Progress progress) {
  /** The fewest draws that may be asked for, below which no check on them means anything. */
  public static final int FEWEST_DRAWS = 100;

  /** Cheapest first. Each gives no sampler for a posterior that lacks what it needs. */
  private static final List<Function<Climb, Optional<Sampler>>> RUNGS =
      List.of(
          ControlledSampler::on,
          ImportanceSampler::on,
          HmcSampler::on,
          SurrogateSampler::on,
          NestedSampler::on,
          NestedSampler::again,
          MixtureSampler::atModes,
          MixtureSampler::refitted,
          AdaptiveHmcSampler::on);

  private static final int MOST_ROUNDS = 5;

  /** The most numbers kept, as draws times coordinates, and the most draws. */
  private static final int MOST_NUMBERS = 8_000_000;

  private static final int MOST_DRAWS = 400_000;

  /** The most draws of a posterior that fit in memory. */
  public static int mostDraws(Posterior posterior) {
    int byNames = 3 * MOST_NUMBERS / posterior.names().size();
    int kept =
        posterior
            .capability(Nested.class)
            .map(Nested::dimension)
            .orElse(posterior.frame().dimension());
    return Math.min(Math.min(MOST_DRAWS, byNames), MOST_NUMBERS / kept);
  }

  /** The same for draws that keep every coordinate, which those of group terms need not. */
  static int mostWholeDraws(Posterior posterior) {
    return Math.min(mostDraws(posterior), MOST_NUMBERS / posterior.frame().dimension());
  }

  /**
   * Climbs the ladder.
   *
   * @param size the number of draws, or empty to let a pilot run choose
   */
  public PosteriorDraws sample(Posterior posterior, OptionalInt size, Precision precision) {
    PosteriorDraws draws = climb(posterior, size, precision);
    return posterior.capability(WhitenedGlm.class).map(draws::allowingFor).orElse(draws);
  }

  private PosteriorDraws climb(Posterior posterior, OptionalInt size, Precision precision) {
    Optional<PosteriorDraws> last = Optional.empty();
    for (Function<Climb, Optional<Sampler>> rung : RUNGS) {
      Optional<Sampler> sampler =
          rung.apply(new Climb(posterior, size, last, algebra, random, progress));
      if (sampler.isPresent()) {
        PosteriorDraws draws =
            size.isPresent()
                ? sampler.get().extendTo(size.getAsInt())
                : refine(sampler.get(), precision, posterior.frame());
        if (draws.diagnostics().reliable()) {
          return draws;
        }
        last = Optional.of(draws);
      }
    }
    return last.orElseThrow(
        () ->
            new InputException(
                "No sampler can serve this model: importance sampling fails on it, and it has too"
                    + " many effects for HMC. Use fewer groups, or fewer columns in the largest"
                    + " term."));
  }

  private static PosteriorDraws refine(Sampler sampler, Precision precision, Frame frame) {
    Schedule schedule = sampler.schedule();
    int size = schedule.pilot();
    PosteriorDraws draws = sampler.extendTo(size);
    for (int round = 0; round < MOST_ROUNDS && size < schedule.most(); round++) {
      boolean reliable = draws.diagnostics().reliable();
      double growth = reliable ? precision.shortfall(draws, schedule.meanError()) : 2;
      if (growth <= 1
          || !(reliable
              || schedule.persists().test(draws)
              || deservesAnotherLook(draws.diagnostics(), round))) {
        break;
      }
      size = (int) Math.min(schedule.most(), Math.ceil(size * Math.min(20, 1.25 * growth)));
      draws = sampler.extendTo(size);
    }
    // One more look, and no more, so that looking does not wear away the 99%.
    double spare =
        Math.min(
            schedule.most(),
            Math.max(
                schedule.spare() * size,
                (double) size + precision.budget() - frame.evaluations().getAsLong()));
    return spare > 1.25 * size && draws.diagnostics().reliable() && precision.leavesUndecided(draws)
        ? sampler.extendTo((int) spare)
        : draws;
  }

  /** A pilot's Pareto k is noisy, so weights that are otherwise even get a larger sample. */
  private static boolean deservesAnotherLook(Diagnostics pilot, int round) {
    return round == 0 && pilot.effectiveSize() > pilot.samples() / 2.0;
  }
}
