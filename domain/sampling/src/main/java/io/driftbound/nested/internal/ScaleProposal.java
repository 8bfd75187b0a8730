package io.driftbound.nested.internal;

import io.driftbound.groups.internal.Nested;
import io.driftbound.importance.internal.MixtureFit;
import io.driftbound.importance.internal.Rounds;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.sampler.internal.SamplingContext;
import io.driftbound.weights.internal.WeightedSample;
import java.util.List;
import java.util.Optional;

/**
 * A proposal for the scales of group terms, fitted to weighted draws over a few rounds.
 *
 * @param draws the draws at given scales, tuned in the same rounds
 * @param worth the effective share of the last round's draws
 */
record ScaleProposal(RegionMixture mixture, ScaleDraws draws, double worth) {
  private static final int MOST_ROUNDS = 8;

  /** The largest weight, as a multiple of the mean, that any draw so far may have under it. */
  private static final double MOST_EXCESS = 12;

  /** The effective share at which a proposal is good enough. */
  private static final double GOOD = 0.55;

  /** Under so many multiplications for a fit, large rounds cost little. */
  static final double CHEAP = 3e4;

  /** Fits the proposal and tunes the draws, with more care where an earlier sample fell short. */
  static ScaleProposal tune(
      SamplingContext context, ScaleDraws untaught, Optional<WeightedSample> failed) {
    Nested nested = untaught.nested();
    int k = nested.dimension();
    boolean cheap = nested.model().work() < CHEAP;
    int fewest = (k >= 3 ? (cheap ? 4 : 3) : 2) + (failed.isPresent() ? 2 : 0);
    MixtureFit fit = new MixtureFit(k, RegionProposal.LIGHT, context.algebra());
    RegionMixture first = RegionMixture.atModes(nested);
    ScaleProposal proposal =
        new ScaleProposal(
            failed.map(sample -> afterFailure(sample, first, fit)).orElse(first), untaught, 0);
    Rounds rounds = new Rounds();
    double excess = 0;
    for (int round = 0;
        round < (cheap ? 2 : 1) * MOST_ROUNDS
            && (round < fewest || proposal.worth < GOOD || excess > MOST_EXCESS);
        round++) {
      double[][] points = proposal.mixture.draw((cheap ? 150 : 60) * (k + 1), context.random());
      context.progress().report("Fitting the proposal", 0, 0);
      List<ScaleDraws.Pair> pairs = proposal.draws.lessons(points, context.random());
      double[] heights = pairs.stream().mapToDouble(ScaleDraws.Pair::logMarginal).toArray();
      double[] own = Vectors.minus(heights, proposal.mixture.logDensities(points));
      rounds.add(proposal.mixture, points, heights);
      double[] logs = rounds.logWeights();
      double[] weights = MixtureFit.tempered(logs, 5.0 * k * (round + 2));
      RegionMixture mixture = proposal.mixture.refitted(fit, rounds.points(), weights);
      double[] ratios = Vectors.minus(rounds.logDensities(), mixture.logDensities(rounds.points()));
      excess = Math.exp(Vectors.max(ratios) - rounds.logEvidence());
      if (excess > MOST_EXCESS / 2 && MixtureFit.worth(logs) > 20.0 * k) {
        mixture =
            mixture
                .withPartAt(fit, rounds.points()[Vectors.placeOfMax(ratios)])
                .refitted(fit, rounds.points(), weights);
      }
      proposal =
          new ScaleProposal(
              mixture,
              proposal.draws.taught(
                  pairs, MixtureFit.tempered(own, points.length / 3.0), context.algebra()),
              MixtureFit.worth(own) / points.length);
    }
    return proposal;
  }

  private static RegionMixture afterFailure(
      WeightedSample sample, RegionMixture first, MixtureFit fit) {
    double[][] points = sample.points();
    double[] weights = sample.plainWeights();
    return first
        .refitted(fit, points, weights)
        .withPartAt(fit, points[Vectors.placeOfMax(weights)]);
  }
}
