package io.driftbound.nested.internal;

import io.driftbound.sampler.internal.Proposal;import io.driftbound.sampler.internal.Proposal;
import io.driftbound.groups.internal.Nested;
import io.driftbound.importance.internal.MixtureFit;
import io.driftbound.importance.internal.Rounds;
import io.driftbound.importance.internal.StudentMixture;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.posterior.internal.Modes;
import io.driftbound.random.RandomStream;
import io.driftbound.sampler.internal.SamplingContext;
import io.driftbound.weights.internal.WeightedSample;
import io.driftbound.weights.internal.Weights;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A proposal for the scales of group terms: a mixture that is fitted to weighted draws over a few
 * rounds, defended by a wide Student t on 3 degrees of freedom. Scales often have a long tail or a
 * far lobe, which a t at the mode reaches too seldom for its weights to show that.
 *
 * @param draws the draws at given scales, tuned in the same rounds
 * @param worth the effective share of the last round's draws
 */
record ScaleProposal(StudentMixture fitted, StudentMixture defence, ScaleDraws draws, double worth)
    implements Proposal {
  private static final int HEAVY = 3;
  private static final int LIGHT = 10;
  private static final double DEFENCE = 0.2;
  private static final double DEFENCE_WIDTH = 1.4;

  private static final int MOST_ROUNDS = 8;
  private static final int MOST_PARTS = 10;

  /** The largest weight, as a multiple of the mean, that any draw so far may have under it. */
  private static final double MOST_EXCESS = 12;

  /** The effective share at which a proposal is good enough. */
  private static final double GOOD = 0.55;

  /** Under so many multiplications for a fit, large rounds cost little. */
  static final double CHEAP = 3e4;

  /** Student t laws at the marginal's modes. */
  static StudentMixture atModes(Nested nested) {
    return new StudentMixture(StudentMixture.evened(nested.modes()), HEAVY);
  }

  /** Fits the proposal and tunes the draws, with more care where an earlier sample fell short. */
  static ScaleProposal tune(
      SamplingContext context, ScaleDraws untaught, Optional<WeightedSample> failed) {
    Nested nested = untaught.nested();
    int k = nested.dimension();
    boolean cheap = nested.model().work() < CHEAP;
    int fewest = k >= 3 ? (cheap ? 4 : 3) : 2;
    MixtureFit fit = new MixtureFit(k, LIGHT, context.algebra());
    ScaleProposal proposal = new ScaleProposal(atModes(nested), atModes(nested), untaught, 0);
    List<Modes.Mode> parts =
        failed.map(sample -> afterFailure(sample, nested.modes(), fit)).orElse(nested.modes());
    if (failed.isPresent()) {
      proposal = proposal.with(parts);
      fewest += 2;
    }
    Rounds rounds = new Rounds();
    double excess = 0;
    for (int round = 0;
        round < (cheap ? 2 : 1) * MOST_ROUNDS
            && (round < fewest || proposal.worth < GOOD || excess > MOST_EXCESS);
        round++) {
      double[][] points = proposal.draw((cheap ? 150 : 60) * (k + 1), context.random());
      context.progress().report("Fitting the proposal", 0, 0);
      List<ScaleDraws.Pair> pairs = proposal.draws.lessons(points, context.random());
      double[] heights = pairs.stream().mapToDouble(ScaleDraws.Pair::logMarginal).toArray();
      double[] own = Vectors.minus(heights, proposal.logDensities(points));
      rounds.add(proposal, points, heights);
      double[] logs = rounds.logWeights();
      double[] weights = MixtureFit.tempered(logs, 5.0 * k * (round + 2));
      parts = fit.fitted(parts, rounds.points(), weights);
      double[] ratios =
          Vectors.minus(rounds.logDensities(), proposal.with(parts).logDensities(rounds.points()));
      excess = Math.exp(Vectors.max(ratios) - rounds.logEvidence());
      if (excess > MOST_EXCESS / 2
          && parts.size() < MOST_PARTS
          && MixtureFit.worth(logs) > 20.0 * k) {
        parts =
            fit.fitted(
                fit.withPartAt(rounds.points()[Vectors.placeOfMax(ratios)], parts),
                rounds.points(),
                weights);
      }
      Modes.Mode whole =
          fit.fitted(List.of(nested.modes().get(0)), rounds.points(), weights).get(0);
      proposal =
          new ScaleProposal(
              new StudentMixture(StudentMixture.evened(parts), LIGHT),
              new StudentMixture(
                  List.of(
                      whole
                          .moved(
                              new double[k],
                              Matrix.identity(k).times(DEFENCE_WIDTH * DEFENCE_WIDTH),
                              context.algebra())
                          .withShare(1)),
                  HEAVY),
              proposal.draws.taught(
                  pairs, MixtureFit.tempered(own, points.length / 3.0), context.algebra()),
              MixtureFit.worth(own) / points.length);
    }
    return proposal;
  }

  private static List<Modes.Mode> afterFailure(
      WeightedSample sample, List<Modes.Mode> modes, MixtureFit fit) {
    double[][] points = sample.points();
    double[] weights = sample.plainWeights();
    return fit.withPartAt(points[Vectors.placeOfMax(weights)], fit.fitted(modes, points, weights));
  }

  private ScaleProposal with(List<Modes.Mode> parts) {
    return new ScaleProposal(
        new StudentMixture(StudentMixture.evened(parts), LIGHT), defence, draws, worth);
  }

  @Override
  public double[][] draw(int count, RandomStream random) {
    double[][] first = fitted.draw(count, random);
    double[][] second = defence.draw(count, random);
    return IntStream.range(0, count)
        .mapToObj(s -> random.uniform() < DEFENCE ? second[s] : first[s])
        .toArray(double[][]::new);
  }

  @Override
  public double[] logDensities(double[][] points) {
    double[] first = fitted.logDensities(points);
    double[] second = defence.logDensities(points);
    return Vectors.of(
        points.length,
        s ->
            Weights.logSum(
                new double[] {Math.log(1 - DEFENCE) + first[s], Math.log(DEFENCE) + second[s]}));
  }
}
