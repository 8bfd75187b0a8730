package io.driftbound.importance.internal;

import io.driftbound.linalg.internal.Vectors;
import io.driftbound.maps.internal.ScoreMatching;
import io.driftbound.posterior.internal.Modes;
import io.driftbound.sampler.internal.SamplingContext;
import io.driftbound.weights.internal.Draw;
import java.util.List;
import java.util.Optional;

/** Refits a proposal to weighted draws, over a few rounds. */
final class Refit {
  /** Past this, weighted draws fix no covariance, and only the centre is moved. */
  private static final int MOST_DENSE = 60;

  /** Up to this, a lone mode gets two parts, which can follow a skew or a bend. */
  private static final int MOST_SPLIT = 20;

  private static final int MOST_ROUNDS = 4;

  private final SamplingContext context;
  private final int dimension;
  private final MixtureFit fit;
  private final Rounds rounds = new Rounds();

  private Refit(SamplingContext context) {
    this.context = context;
    this.dimension = context.density().dimension();
    this.fit = new MixtureFit(dimension, 2 * (3 + dimension / 5), context.algebra());
  }

  /** A better proposal than the one whose draws have failed, unless none can be found. */
  static Optional<StudentMixture> of(
      SamplingContext context, StudentMixture first, List<Draw> failed) {
    if (context.density().dimension() > MOST_DENSE) {
      return recentred(first, failed);
    }
    Refit refit = new Refit(context);
    refit.add(first, failed);
    return refit.run(first.parts());
  }

  private Optional<StudentMixture> run(List<Modes.Mode> modes) {
    double[] logs = rounds.logWeights();
    List<Modes.Mode> parts =
        MixtureFit.worth(logs) < 15.0 * dimension
            ? modes.stream()
                .map(
                    new ScoreMatching(context.density(), context.algebra(), context.random())::from)
                .toList()
            : fit.fitted(modes, rounds.points(), tempered(logs));
    for (int round = 0;
        round < MOST_ROUNDS && (round == 0 || MixtureFit.worth(logs) < 150 + 20.0 * dimension);
        round++) {
      StudentMixture proposal = fit.guarded(parts);
      add(
          proposal,
          new ImportanceDraws(
                  proposal, Weigher.of(context.density()), context.random(), context.progress())
              .upTo(Math.max(400, 40 * dimension)));
      logs = rounds.logWeights();
      parts = fit.fitted(parts, rounds.points(), tempered(logs));
    }
    if (MixtureFit.worth(logs) < 4.0 * dimension + 20) {
      return Optional.empty();
    }
    return Optional.of(
        fit.guarded(
            parts.size() == 1 && dimension <= MOST_SPLIT
                ? fit.split(parts.get(0), rounds.points(), tempered(logs))
                : parts));
  }

  private void add(StudentMixture proposal, List<Draw> more) {
    rounds.add(
        proposal,
        more.stream().map(Draw::z).toArray(double[][]::new),
        more.stream().mapToDouble(Draw::logDensity).toArray());
  }

  private double[] tempered(double[] logs) {
    return MixtureFit.tempered(logs, 2.0 * dimension * (1 + rounds.count()));
  }

  /**
   * A Newton step on the proposal's mean log density, which needs no weights and has little noise.
   */
  private static Optional<StudentMixture> recentred(StudentMixture first, List<Draw> draws) {
    Modes.Mode part = first.parts().get(0);
    double[] centre = new double[draws.get(0).z().length];
    draws.forEach(draw -> Vectors.addScaled(centre, 1.0 / draws.size(), draw.driftError()));
    return first.parts().size() == 1 && Vectors.norm(centre) < Math.sqrt(centre.length) / 2
        ? Optional.of(
            new StudentMixture(
                List.of(new Modes.Mode(part.laplace().at(centre), part.logVolume(), 1)),
                first.degrees()))
        : Optional.empty();
  }
}
