package io.driftbound.ladder.internal;

import java.util.ArrayList;
import io.driftbound.certificate.Diagnostics;
import io.driftbound.failure.InputException;
import java.util.List;
import io.driftbound.posterior.internal.Modes;
import java.util.Optional;
/** Importance sampling of any density from Student t laws: at its modes, or refitted to its draws. */
final class MixtureSampler implements Sampler {
  private static final int PILOT = 600;
  private static final int REFIT_DRAWS = 400;
  private static final int MOST_REFITS = 6;

  /** The least share of the draws that the weights must be worth, on each rung. */
  private static final double FIRST_SHARE = 0.4;

  private static final double REFITTED_SHARE = 0.1;

  /** Refitting stops once it gains less than this factor. */
  private static final double GAIN = 1.25;

  private static final int MOST_DRAWS = 60_000;

  private final Climb climb;
  private final String name;
  private final double leastShare;
  private final ImportanceDraws draws;
  private final List<Draw> named = new ArrayList<>();

  private MixtureSampler(Climb climb, String name, StudentMixture proposal, double leastShare) {
    this.climb = climb;
    this.name = name;
    this.leastShare = leastShare;
    this.draws = new ImportanceDraws(climb.density(), proposal, climb.random(), climb.progress());
  }

  /** Serves a posterior whose modes were found. */
  static Optional<Sampler> atModes(Climb climb) {
    return first(climb).map(proposal -> new MixtureSampler(climb, "importance sampling", proposal, FIRST_SHARE));
  }

  /** Serves one on which that has failed, unless refitting brings the weights nowhere near even. */
  static Optional<Sampler> refitted(Climb climb) {
    if (first(climb).isEmpty()) {
      return Optional.empty();
    }
    int d = climb.density().dimension();
    Refit refit = new Refit(climb.algebra());
    List<List<Draw>> rounds = new ArrayList<>(List.of(climb.failed().orElseThrow().sample().draws()));
    StudentMixture proposal = first(climb).get();
    double share = share(rounds.get(0));
    for (int round = 0; round < MOST_REFITS; round++) {
      proposal = refit.of(proposal, rounds, 2 * (3 + d / 5));
      rounds.add(new ImportanceDraws(climb.density(), proposal, climb.random(), climb.progress()).upTo(REFIT_DRAWS + Math.min(1200, 20 * Math.max(0, d - 10))));
      double before = share;
      share = share(rounds.get(rounds.size() - 1));
      if (share < GAIN * before && (share > 2 * REFITTED_SHARE || round >= 2)) {
        break;
      }
    }
    return share < REFITTED_SHARE / 2
        ? Optional.empty()
        : Optional.of(new MixtureSampler(climb, "importance sampling from a refitted proposal", refit.of(proposal, rounds, proposal.degrees()), REFITTED_SHARE));
  }

  /** With many coordinates a t's own radius spreads too widely, unless its tails thin with them. */
  private static Optional<StudentMixture> first(Climb climb) {
    return climb.posterior().capability(Modes.class).map(Modes::all).filter(all -> !all.isEmpty())
        .map(all -> new StudentMixture(all, 2 * (4 + climb.density().dimension())));
  }

  private static double share(List<Draw> draws) {
    return Weights.effectiveSize(Weights.fromLogs(draws.stream().mapToDouble(Draw::logWeight).toArray())) / draws.size();
  }

  @Override
  public Schedule schedule() {
    return new Schedule(PILOT, Math.min(MOST_DRAWS, climb.mostDraws()), Schedule.USUAL, draws -> false, 1);
  }

  @Override
  public PosteriorDraws extendTo(int size) {
    List<Draw> all = draws.upTo(size);
    named.addAll(climb.named(all.subList(named.size(), all.size())));
    if (named.stream().noneMatch(draw -> draw.logWeight() > Double.NEGATIVE_INFINITY)) {
      throw new InputException("The model has no density at any of " + size + " points about its mode. Check that it is smooth and positive there.");
    }
    WeightedSample sample = WeightedSample.importance(named, climb.basis());
    Diagnostics weights = Weights.diagnose(name, named.size(), sample.weights());
    List<String> doubts = new ArrayList<>();
    if (!weights.reliable() || weights.effectiveSize() < leastShare * named.size()) {
      doubts.add("its importance weights are too uneven");
    }
    return Checks.judge(climb.posterior(), new PosteriorDraws(sample, weights, 0, 0, doubts));
  }
}
