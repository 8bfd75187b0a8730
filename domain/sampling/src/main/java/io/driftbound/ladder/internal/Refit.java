package io.driftbound.ladder.internal;

import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.posterior.internal.Modes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Refits a proposal to weighted draws, over a few rounds. All the draws so far count, as draws of
 * the mixture of all the proposals so far, which keeps any one weight from swamping the rest.
 */
final class Refit {
  /** Past this, weighted draws fix no covariance, and only the centre is moved. */
  private static final int MOST_DENSE = 60;

  /** Up to this, a lone mode gets two parts, which can follow a skew or a bend. */
  private static final int MOST_SPLIT = 20;

  private static final int MOST_ROUNDS = 4;

  /** A wider copy of each part takes this share, in case the fit is too narrow somewhere. */
  private static final double GUARD_SHARE = 0.1;

  private static final double GUARD_WIDTH = 1.7;

  private final Climb climb;
  private final int dimension;
  private final int degrees;
  private final List<Draw> draws = new ArrayList<>();
  private final List<Round> rounds = new ArrayList<>();

  private record Round(StudentMixture proposal, int size) {}

  private Refit(Climb climb) {
    this.climb = climb;
    this.dimension = climb.density().dimension();
    this.degrees = 2 * (3 + dimension / 5);
  }

  /** A better proposal than the one whose draws have failed, unless none can be found. */
  static Optional<StudentMixture> of(Climb climb, StudentMixture first, List<Draw> failed) {
    if (climb.density().dimension() > MOST_DENSE) {
      return recentred(first, failed);
    }
    Refit refit = new Refit(climb);
    refit.add(first, failed);
    return refit.run(first.parts());
  }

  private Optional<StudentMixture> run(List<Modes.Mode> modes) {
    double[] logs = logWeights();
    List<Modes.Mode> parts =
        worth(logs) < 15.0 * dimension
            ? modes.stream()
                .map(new ScoreMatching(climb.density(), climb.algebra(), climb.random())::from)
                .toList()
            : fitted(modes, tempered(logs));
    for (int round = 0;
        round < MOST_ROUNDS && (round == 0 || worth(logs) < 150 + 20.0 * dimension);
        round++) {
      StudentMixture proposal = guarded(parts);
      add(
          proposal,
          new ImportanceDraws(climb.density(), proposal, climb.random(), climb.progress())
              .upTo(Math.max(400, 40 * dimension)));
      logs = logWeights();
      parts = fitted(parts, tempered(logs));
    }
    if (worth(logs) < 4.0 * dimension + 20) {
      return Optional.empty();
    }
    return Optional.of(
        guarded(
            parts.size() == 1 && dimension <= MOST_SPLIT
                ? split(parts.get(0), tempered(logs))
                : parts));
  }

  private void add(StudentMixture proposal, List<Draw> more) {
    rounds.add(new Round(proposal, more.size()));
    draws.addAll(more);
  }

  private double[][] points() {
    return draws.stream().map(Draw::z).toArray(double[][]::new);
  }

  private double[] logWeights() {
    double[][] points = points();
    List<double[]> each =
        rounds.stream().map(round -> round.proposal().logDensities(points)).toList();
    return Vectors.of(
        points.length,
        s ->
            draws.get(s).logDensity()
                - Weights.logSum(
                    Vectors.of(each.size(), r -> each.get(r)[s] + Math.log(rounds.get(r).size()))));
  }

  private static double worth(double[] logs) {
    return Weights.effectiveSize(Weights.fromLogs(logs));
  }

  /**
   * Weights that have collapsed are flattened until they can fix a covariance, and none may be
   * huge.
   */
  private double[] tempered(double[] logs) {
    double power = 1;
    while (power > 1e-6
        && worth(Vectors.scaled(power, logs)) < 2.0 * dimension * (1 + rounds.size())) {
      power *= 0.85;
    }
    double[] weights = Weights.fromLogs(Vectors.scaled(power, logs));
    return Vectors.of(weights.length, s -> Math.min(weights[s], 1 / Math.sqrt(weights.length)));
  }

  /** One step of expectation and maximisation: each part moves to the draws that it answers for. */
  private List<Modes.Mode> fitted(List<Modes.Mode> parts, double[] weights) {
    double[][] points = points();
    double[][] duties =
        Arrays.stream(new StudentMixture(parts, degrees).logParts(points))
            .map(Weights::fromLogs)
            .toArray(double[][]::new);
    double total = Vectors.sum(weights);
    return IntStream.range(0, parts.size())
        .mapToObj(
            k ->
                fitted(
                    parts.get(k),
                    points,
                    Vectors.of(weights.length, s -> weights[s] * duties[s][k] / total)))
        .toList();
  }

  private Modes.Mode fitted(Modes.Mode part, double[][] points, double[] weights) {
    double mass = Vectors.sum(weights);
    if (!(mass > 1e-100)) {
      return part.withShare(0);
    }
    double[] own = Vectors.scaled(1 / mass, weights);
    double[][] offsets = part.laplace().inward(points);
    // The old part counts as d + 2 draws, which keeps the covariance regular.
    double trust = Weights.effectiveSize(own) / (Weights.effectiveSize(own) + dimension + 2);
    Matrix covariance =
        Weights.covariance(offsets, offsets, own)
            .times(trust)
            .plus(Matrix.identity(dimension).times(1 - trust));
    return part.moved(
            Vectors.scaled(trust, Vectors.mean(offsets, own)), covariance, climb.algebra())
        .withShare(mass);
  }

  /** Two parts, which start on either side of the whole along its skew. */
  private List<Modes.Mode> split(Modes.Mode whole, double[] weights) {
    double[][] offsets = whole.laplace().inward(points());
    double[] skew =
        Vectors.mean(
            offsets,
            Vectors.of(offsets.length, s -> weights[s] * Vectors.dot(offsets[s], offsets[s])));
    List<Modes.Mode> parts =
        Stream.of(-0.7, 0.7)
            .map(
                side ->
                    whole
                        .moved(
                            Vectors.scaled(side / Vectors.norm(skew), skew),
                            Matrix.identity(dimension),
                            climb.algebra())
                        .withShare(0.5))
            .toList();
    for (int step = 0; step < 4; step++) {
      parts = fitted(parts, weights);
    }
    return parts;
  }

  private StudentMixture guarded(List<Modes.Mode> parts) {
    // Widening every one of many coordinates at once would put the copy where nothing is.
    double width = Math.min(GUARD_WIDTH, 1 + 2.2 / Math.sqrt(dimension));
    Matrix wider = Matrix.identity(dimension).times(width * width);
    List<Modes.Mode> all = new ArrayList<>();
    for (Modes.Mode part : StudentMixture.evened(parts)) {
      all.add(part.withShare((1 - GUARD_SHARE) * part.share()));
      all.add(
          part.moved(new double[dimension], wider, climb.algebra())
              .withShare(GUARD_SHARE * part.share()));
    }
    return new StudentMixture(all, degrees);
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
