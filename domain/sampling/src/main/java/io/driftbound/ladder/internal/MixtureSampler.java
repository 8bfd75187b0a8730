package io.driftbound.ladder.internal;

import io.driftbound.certificate.Diagnostics;
import io.driftbound.failure.InputException;
import io.driftbound.groups.internal.Nested;
import io.driftbound.posterior.internal.Modes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Importance sampling of any density from Student t laws: at its modes, or refitted to its draws.
 */
final class MixtureSampler implements Sampler {
  private static final int MOST_DRAWS = 60_000;

  /**
   * While the weights are worth this share of no more draws than this, a failed check may be noise.
   */
  private static final double PROMISING = 0.2;

  private static final int MOST_DOUBTFUL = 8000;

  /**
   * What a rung asks of its weights. The first asks much, since the second is cheap and safer.
   *
   * @param leastShare of the draws that they must be worth
   * @param heaviestTail their largest Pareto k
   */
  private record Rung(String name, int pilot, double leastShare, double heaviestTail) {}

  private static final Rung AT_MODES = new Rung("importance sampling", 600, 0.6, 0.4);
  private static final Rung REFITTED =
      new Rung("importance sampling from a refitted proposal", 1500, 0.1, 0.7);

  private final Climb climb;
  private final Rung rung;
  private final ImportanceDraws draws;
  private final List<Draw> named = new ArrayList<>();

  private MixtureSampler(Climb climb, Rung rung, StudentMixture proposal) {
    this.climb = climb;
    this.rung = rung;
    this.draws = new ImportanceDraws(climb.density(), proposal, climb.random(), climb.progress());
  }

  /** Serves a posterior whose joint modes were found, which those of group terms are not. */
  static Optional<Sampler> atModes(Climb climb) {
    return first(climb).map(proposal -> new MixtureSampler(climb, AT_MODES, proposal));
  }

  /** Serves one on which that has failed, unless refitting brings the weights nowhere near even. */
  static Optional<Sampler> refitted(Climb climb) {
    return first(climb)
        .flatMap(first -> Refit.of(climb, first, climb.failed().orElseThrow().sample().draws()))
        .map(proposal -> new MixtureSampler(climb, REFITTED, proposal));
  }

  /** With many coordinates a t's own radius spreads too widely, unless its tails thin with them. */
  private static Optional<StudentMixture> first(Climb climb) {
    return climb
        .posterior()
        .capability(Modes.class)
        .filter(modes -> climb.posterior().capability(Nested.class).isEmpty())
        .map(Modes::all)
        .filter(all -> !all.isEmpty())
        .map(
            all ->
                new StudentMixture(
                    StudentMixture.evened(all), 2 * (4 + climb.density().dimension())));
  }

  @Override
  public Schedule schedule() {
    return new Schedule(
        rung.pilot(),
        Math.min(MOST_DRAWS, climb.mostDraws()),
        Schedule.USUAL,
        failed ->
            rung.equals(REFITTED)
                && named.size() <= MOST_DOUBTFUL
                && failed.diagnostics().effectiveSize() > PROMISING * named.size(),
        1);
  }

  @Override
  public PosteriorDraws extendTo(int size) {
    List<Draw> all = draws.upTo(size);
    named.addAll(climb.named(all.subList(named.size(), all.size())));
    if (named.stream().noneMatch(draw -> draw.logWeight() > Double.NEGATIVE_INFINITY)) {
      throw new InputException(
          "The model has no density at any of "
              + size
              + " points about its mode. Check that it is smooth and positive there.");
    }
    WeightedSample sample = WeightedSample.importance(named, climb.basis());
    Diagnostics weights = Weights.diagnose(rung.name(), named.size(), sample.weights());
    List<String> doubts = new ArrayList<>();
    if (!weights.reliable()
        || weights.effectiveSize() < rung.leastShare() * named.size()
        || weights.paretoK().orElse(0) > rung.heaviestTail()) {
      doubts.add("its importance weights are too uneven");
    }
    return Checks.judge(climb.posterior(), new PosteriorDraws(sample, weights, 0, 0, doubts));
  }
}
