package io.driftbound.ladder.internal;

import io.driftbound.certificate.Diagnostics;
import io.driftbound.groups.internal.Nested;
import io.driftbound.linalg.internal.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Importance sampling of a regression with group terms: the scales first, and then the rest. */
final class NestedSampler implements Sampler {
  private static final int PILOT = 3000;
  private static final int MOST_DRAWS = 120_000;

  /** The share of the points that the weights must be worth. */
  private static final double LEAST_SHARE = 0.1;

  private static final String NAME = "nested importance sampling";

  private final Climb climb;
  private final ScaleProposal proposal;
  private final List<Draw> draws = new ArrayList<>();

  private NestedSampler(Climb climb, ScaleProposal proposal) {
    this.climb = climb;
    this.proposal = proposal;
  }

  /** Serves a model with group terms, unless tuning shows that its weights would be useless. */
  static Optional<Sampler> on(Climb climb) {
    return climb
        .posterior()
        .capability(Nested.class)
        .flatMap(nested -> ScaleDraws.of(nested, climb.random()))
        .map(untaught -> ScaleProposal.tune(climb, untaught))
        .filter(proposal -> proposal.worth() > LEAST_SHARE / 2)
        .map(proposal -> new NestedSampler(climb, proposal));
  }

  /** Serves one on which that has failed, with the proposal tuned again to where it fell short. */
  static Optional<Sampler> again(Climb climb) {
    return climb
        .failed()
        .filter(failed -> failed.diagnostics().sampler().equals(NAME))
        .flatMap(failed -> on(climb));
  }

  @Override
  public Schedule schedule() {
    int most = Math.min(MOST_DRAWS, Ladder.mostDraws(climb.posterior()));
    return new Schedule(
        Math.min(PILOT, most),
        most,
        Schedule.USUAL,
        failed ->
            draws.size() <= 4 * PILOT
                && failed.diagnostics().effectiveSize() > LEAST_SHARE * draws.size(),
        proposal.draws().nested().model().work() < 10 * ScaleProposal.CHEAP ? 4 : 2);
  }

  @Override
  public PosteriorDraws extendTo(int size) {
    double[][] points =
        proposal.draw(Math.max(1, (size - draws.size() + 1) / ScaleDraws.PAIR), climb.random());
    double[] own = proposal.logDensities(points);
    List<ScaleDraws.Pair> pairs =
        proposal.draws().at(points, false, climb.random(), climb.progress());
    for (int s = 0; s < points.length; s++) {
      for (Draw draw : pairs.get(s).draws()) {
        draws.add(draw.drawnFrom(own[s]));
      }
    }
    WeightedSample sample = WeightedSample.clusters(draws, ScaleDraws.PAIR, climb.basis());
    double[] each = sample.weights();
    double[] weights =
        Vectors.of(each.length / ScaleDraws.PAIR, s -> each[2 * s] + each[2 * s + 1]);
    Diagnostics found = Weights.diagnose(NAME, draws.size(), weights);
    // Weights that are nearly all alike give any small bump a large Pareto k.
    boolean even =
        found.reliable()
            || (weights.length >= PILOT / ScaleDraws.PAIR
                && weights.length * Vectors.max(weights) < ScaleProposal.MOST_EXCESS
                && found.effectiveSize() > LEAST_SHARE * draws.size());
    return Checks.judge(
        climb.posterior(),
        new PosteriorDraws(
            sample,
            found,
            0,
            0,
            even ? List.of() : List.of("its importance weights are too uneven")));
  }
}
