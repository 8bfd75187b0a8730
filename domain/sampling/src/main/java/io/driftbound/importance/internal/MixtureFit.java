package io.driftbound.importance.internal;

import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.posterior.internal.Modes;
import io.driftbound.sampler.internal.Proposal;
import io.driftbound.weights.internal.Weights;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Fits the parts of a mixture of Student t laws to weighted points. */
public record MixtureFit(int dimension, int degrees, LinearAlgebra algebra) {
  /** A wider copy of each part takes this share, in case the fit is too narrow somewhere. */
  private static final double GUARD_SHARE = 0.1;

  private static final double GUARD_WIDTH = 1.7;

  private static final double NEW_SHARE = 0.05;

  /** The effective size of the weights with these logs. */
  public static double worth(double[] logs) {
    return Weights.effectiveSize(Weights.fromLogs(logs));
  }

  /**
   * Weights that have collapsed are flattened until they can fix a covariance, and none may be
   * huge.
   */
  public static double[] tempered(double[] logs, double leastWorth) {
    double power = 1;
    while (power > 1e-6 && worth(Vectors.scaled(power, logs)) < leastWorth) {
      power *= 0.85;
    }
    double[] weights = Weights.fromLogs(Vectors.scaled(power, logs));
    return Vectors.of(weights.length, s -> Math.min(weights[s], 1 / Math.sqrt(weights.length)));
  }

  /** One step of expectation and maximisation: each part moves to the draws that it answers for. */
  public List<Modes.Mode> fitted(List<Modes.Mode> parts, double[][] points, double[] weights) {
    double[][] duties = duties(parts, points);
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

  /** For each point, each part's share of the density there. */
  private double[][] duties(List<Modes.Mode> parts, double[][] points) {
    return Arrays.stream(new StudentMixture(parts, degrees).logParts(points))
        .map(Weights::fromLogs)
        .toArray(double[][]::new);
  }

  /** The parts with a new one at a point that they reach too seldom, shaped like the nearest. */
  public List<Modes.Mode> withPartAt(double[] point, List<Modes.Mode> parts) {
    Modes.Mode nearest = parts.get(Vectors.placeOfMax(duties(parts, new double[][] {point})[0]));
    return Stream.concat(
            parts.stream().map(part -> part.withShare((1 - NEW_SHARE) * part.share())),
            Stream.of(new Modes.Mode(nearest.laplace().at(point), nearest.logVolume(), NEW_SHARE)))
        .toList();
  }

  private static double[] skew(Modes.Mode part, double[][] points, double[] weights) {
    double[][] offsets = part.laplace().inward(points);
    return Vectors.mean(
        offsets, Vectors.of(offsets.length, s -> weights[s] * Vectors.dot(offsets[s], offsets[s])));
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
    return part.moved(Vectors.scaled(trust, Vectors.mean(offsets, own)), covariance, algebra)
        .withShare(mass);
  }

  /** Two parts, which start on either side of the whole along its skew. */
  List<Modes.Mode> split(Modes.Mode whole, double[][] points, double[] weights) {
    double[] skew = skew(whole, points, weights);
    List<Modes.Mode> parts =
        Stream.of(-0.7, 0.7)
            .map(
                side ->
                    whole
                        .moved(
                            Vectors.scaled(side / Vectors.norm(skew), skew),
                            Matrix.identity(dimension),
                            algebra)
                        .withShare(0.5))
            .toList();
    for (int step = 0; step < 4; step++) {
      parts = fitted(parts, points, weights);
    }
    return parts;
  }

  /** The mixture of the parts, each with a wider copy, and defended. */
  Proposal guarded(List<Modes.Mode> parts) {
    // Widening every one of many coordinates at once would put the copy where nothing is.
    double width = Math.min(GUARD_WIDTH, 1 + 2.2 / Math.sqrt(dimension));
    List<Modes.Mode> all = new ArrayList<>();
    for (Modes.Mode part : StudentMixture.evened(parts)) {
      all.add(part.withShare((1 - GUARD_SHARE) * part.share()));
      all.add(part.widened(width).withShare(GUARD_SHARE * part.share()));
    }
    return Defended.of(new StudentMixture(all, degrees));
  }
}
