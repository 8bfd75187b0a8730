package io.driftbound.importance.internal;

import io.driftbound.linalg.internal.Transformation;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.maps.internal.ScoreMatching;
import io.driftbound.maps.internal.Spreads;
import io.driftbound.posterior.internal.Modes;
import io.driftbound.sampler.internal.Proposal;
import io.driftbound.sampler.internal.SamplingContext;
import io.driftbound.target.internal.TransformedTarget;
import io.driftbound.weights.internal.Draw;
import io.driftbound.weights.internal.Scores;
import io.driftbound.weights.internal.Weights;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Refits a proposal to weighted draws over a few rounds, in the coordinates of a map. Then it adds
 * parts at the mass that earlier samples found, and at the {@link LongTails}.
 */
final class Refit {
  /** Past this, weighted draws fix no covariance, and only the centre is moved. */
  private static final int MOST_DENSE = 60;

  /** Up to this, a lone mode gets two parts, which can follow a skew or a bend. */
  private static final int MOST_SPLIT = 20;

  /** The fewest draws in a round. */
  private static final int ROUND = 300;

  private static final double GOOD_SHARE = 0.7;

  private static final int MOST_ROUNDS = 4;
  private static final int MOST_ADDED = 4;

  /** The draws' worth by which a part is moved among many coordinates. */
  private static final int FEWEST_AIMING = 12;

  /** The share of the draws that a part takes from the others when it is aimed at a tail. */
  private static final double AIMED_SHARE = 0.15;

  /** A point whose weight would be so many times the mean gets a part of its own. */
  private static final double MOST_EXCESS = 25;

  /** A draw whose drift error is so many times the median says nothing of the centre. */
  private static final double MOST_DRIFT = 5;

  private final SamplingContext context;
  private final Transformation map;
  private final int dimension;

  private final Rounds rounds = new Rounds();
  private final List<Draw> draws = new ArrayList<>();
  private MixtureFit fit;

  private Refit(SamplingContext context, Transformation map) {
    this.context = context;
    this.map = map;
    this.dimension = context.density().dimension();
    this.fit = new MixtureFit(dimension, 2 * (3 + dimension / 5), context.algebra());
  }

  /**
   * A better proposal than a defended mixture, in the same coordinates, unless none can be found.
   *
   * @param map from those coordinates to the frame
   * @param draws of the defended mixture's image, with their outputs
   */
  static Optional<Proposal> of(
      SamplingContext context, Transformation map, StudentMixture first, List<Draw> draws) {
    Refit refit = new Refit(context, map);
    refit.add(Defended.of(first), draws);
    Optional<StudentMixture> heavier = refit.heavier(first);
    if (refit.dimension > MOST_DENSE) {
      return heavier.or(() -> recentred(first, Scores.of(draws).inward(map))).map(refit::shifted);
    }
    return heavier
        .filter(refit::isGood)
        .<Proposal>map(Defended::of)
        .or(() -> refit.run(heavier.orElse(first).parts()));
  }

  /**
   * Whether weights from a mixture would be nearly even, so that a fitted covariance would add only
   * noise.
   */
  private boolean isGood(StudentMixture mixture) {
    double[] logs = rounds.logWeights();
    double[] ratios =
        Vectors.minus(rounds.logDensities(), Defended.of(mixture).logDensities(rounds.points()));
    double logSquare = Weights.logSum(Vectors.plus(logs, ratios)) - 2 * rounds.logEvidence();
    return logSquare < -Math.log(GOOD_SHARE);
  }

  /** Draws of a better radius fix the radius better, so there are two rounds. */
  private Optional<StudentMixture> heavier(StudentMixture first) {
    return RadialFit.heavier(first, rounds.points(), rounds.logWeights())
        .flatMap(
            found -> {
              draw(Defended.of(found), ROUND);
              return RadialFit.heavier(first, rounds.points(), rounds.logWeights());
            })
        .map(
            found -> {
              fit =
                  new MixtureFit(
                      dimension, Math.min(fit.degrees(), found.degrees()), context.algebra());
              return found;
            });
  }

  private Optional<Proposal> run(List<Modes.Mode> modes) {
    double[] logs = rounds.logWeights();
    boolean collapsed = MixtureFit.worth(logs) < 15.0 * dimension;
    List<Modes.Mode> parts =
        collapsed && modes.size() == 1
            ? modes.stream()
                .map(
                    new ScoreMatching(
                            new TransformedTarget(context.density(), map),
                            context.algebra(),
                            context.random())
                        ::from)
                .toList()
            : fit.fitted(modes, rounds.points(), tempered(logs));
    for (int round = 0;
        round < MOST_ROUNDS && (round == 0 || MixtureFit.worth(logs) < 150 + 20.0 * dimension);
        round++) {
      draw(parts);
      logs = rounds.logWeights();
      parts = fit.fitted(parts, rounds.points(), tempered(logs));
    }
    if (MixtureFit.worth(logs) < 4.0 * dimension + 20) {
      return Optional.empty();
    }
    if (parts.size() == 1 && dimension <= MOST_SPLIT) {
      parts = fit.split(parts.get(0), rounds.points(), tempered(logs));
    }
    return Optional.of(fit.guarded(aimed(covering(parts))));
  }

  /** The parts with more at the points that they reach far too seldom. */
  private List<Modes.Mode> covering(List<Modes.Mode> given) {
    List<Modes.Mode> parts = given;
    for (int added = 0;
        added < MOST_ADDED && Vectors.max(logRatios(fit.guarded(parts))) > Math.log(MOST_EXCESS);
        added++) {
      parts =
          fit.withPartAt(rounds.points()[Vectors.placeOfMax(logRatios(fit.guarded(parts)))], parts);
      draw(parts);
      parts = fit.fitted(parts, rounds.points(), tempered(rounds.logWeights()));
    }
    return parts;
  }

  /**
   * Each new part's draws reach further out than the last, and so show where the next should be.
   */
  private List<Modes.Mode> aimed(List<Modes.Mode> given) {
    List<Modes.Mode> parts = given;
    for (int added = 0; added < MOST_ADDED; added++) {
      Optional<double[]> tails = tails(fit.guarded(parts));
      if (tails.isEmpty()) {
        break;
      }
      double[] weights = MixtureFit.tempered(tails.get(), 5 + dimension);
      List<Modes.Mode> one = List.of(given.get(0).withShare(1));
      List<Modes.Mode> aim =
          fit.fitted(fit.fitted(one, rounds.points(), weights), rounds.points(), weights);
      draw(aim);
      parts = with(parts, aim.get(0));
    }
    return parts;
  }

  /**
   * Among many coordinates a few weighted draws fix only the large entries of a mean. So each part
   * for the long tails is the first, moved along those.
   */
  private Proposal shifted(StudentMixture first) {
    List<Modes.Mode> parts = first.parts();
    Modes.Mode main = parts.get(0);
    for (int added = 0; added < MOST_ADDED; added++) {
      Optional<double[]> tails = tails(Defended.of(new StudentMixture(parts, first.degrees())));
      if (tails.isEmpty()) {
        break;
      }
      double[] weights = MixtureFit.tempered(tails.get(), FEWEST_AIMING);
      double[] mean =
          Vectors.mean(
              main.laplace().inward(rounds.points()),
              Vectors.scaled(1 / Vectors.sum(weights), weights));
      double least = Math.sqrt(2 * Math.log(dimension) / Weights.effectiveSize(weights));
      double[] shift = Vectors.of(dimension, j -> Math.abs(mean[j]) > least ? mean[j] : 0);
      if (Vectors.norm(shift) == 0) {
        break;
      }
      Modes.Mode aim =
          new Modes.Mode(
              main.laplace().at(main.laplace().outward(new double[][] {shift})[0]),
              main.logVolume(),
              1);
      draw(new StudentMixture(List.of(aim), first.degrees()), ROUND);
      parts = with(parts, aim);
    }
    return Defended.of(new StudentMixture(parts, first.degrees()));
  }

  private Optional<double[]> tails(Proposal proposal) {
    return LongTails.logWeights(
        context.posterior(), draws, rounds.logWeights(), logRatios(proposal));
  }

  private static List<Modes.Mode> with(List<Modes.Mode> parts, Modes.Mode aim) {
    return Stream.concat(
            parts.stream().map(part -> part.withShare((1 - AIMED_SHARE) * part.share())),
            Stream.of(aim.withShare(AIMED_SHARE)))
        .toList();
  }

  /** At each draw so far, the log of the posterior over a proposal. */
  private double[] logRatios(Proposal proposal) {
    double[] own = proposal.logDensities(rounds.points());
    double evidence = rounds.logEvidence();
    return Vectors.of(own.length, s -> rounds.logDensities()[s] - evidence - own[s]);
  }

  private void draw(List<Modes.Mode> parts) {
    draw(fit.guarded(parts), Math.max(ROUND, 30 * dimension));
  }

  private void draw(Proposal proposal, int count) {
    add(
        proposal,
        new ImportanceDraws(
                new MappedProposal(proposal, map),
                Weigher.of(context),
                context.random(),
                context.progress())
            .upTo(count));
  }

  /** A draw with no density is put at the origin, since the map may overflow where it is. */
  private void add(Proposal proposal, List<Draw> more) {
    double[][] points = map.inward(Scores.of(more).points());
    double[] volumes = map.at(points).logVolumes();
    double[] heights = Vectors.of(points.length, s -> more.get(s).logDensity() + volumes[s]);
    for (int s = 0; s < points.length; s++) {
      if (!Double.isFinite(heights[s] + Vectors.norm(points[s]))) {
        points[s] = new double[dimension];
        heights[s] = Double.NEGATIVE_INFINITY;
      }
    }
    rounds.add(proposal, points, heights);
    draws.addAll(more);
  }

  private double[] tempered(double[] logs) {
    return MixtureFit.tempered(logs, 2.0 * dimension * (1 + rounds.count()));
  }

  /**
   * A Newton step on the proposal's mean log density, which needs no weights and has little noise.
   * The defence's far draws take no part in it, nor do those in a neck, whose gradients are vast.
   */
  static Optional<StudentMixture> recentred(StudentMixture first, Scores all) {
    Modes.Mode part = first.parts().get(0);
    double[] errors = all.driftErrors();
    double usual = MOST_DRIFT * Spreads.median(errors);
    Scores near =
        all.where(
            s ->
                Vectors.norm(all.points()[s]) < 1.3 * Math.sqrt(all.dimension())
                    && errors[s] <= usual);
    return Optional.of(near)
        .filter(found -> found.size() > 0 && first.parts().size() == 1)
        .map(found -> Vectors.plus(Vectors.mean(found.points()), Vectors.mean(found.gradients())))
        .filter(centre -> Vectors.norm(centre) < Math.sqrt(centre.length) / 2)
        .map(
            centre ->
                new StudentMixture(
                    List.of(new Modes.Mode(part.laplace().at(centre), part.logVolume(), 1)),
                    first.degrees()));
  }
}
