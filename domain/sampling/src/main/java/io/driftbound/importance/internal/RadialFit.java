package io.driftbound.importance.internal;

import io.driftbound.linalg.internal.Vectors;
import io.driftbound.posterior.internal.Modes;
import io.driftbound.weights.internal.Weights;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Fits a Student t's width and degrees of freedom to weighted points. Where one scale multiplies
 * many coordinates, their radius spreads far more than a normal law's. No covariance can follow
 * that, and chains cross it slowly, but it takes only two numbers.
 */
final class RadialFit {
  private static final int[] DEGREES = {3, 4, 6, 9, 14, 22, 35, 60};

  private static final int STEPS = 12;

  /** The gain in log likelihood that heavier tails must show over the best width alone. */
  private static final double CLEARLY = 8;

  private RadialFit() {}

  private record Candidate(int degrees, double width, double likelihood) {}

  /** The mixture with heavier tails, if it has one part and they clearly fit better. */
  static Optional<StudentMixture> heavier(
      StudentMixture mixture, double[][] points, double[] logWeights) {
    if (mixture.parts().size() > 1) {
      return Optional.empty();
    }
    Modes.Mode part = mixture.parts().get(0);
    double[] all = Weights.fromLogs(logWeights);
    int[] kept = IntStream.range(0, all.length).filter(s -> all[s] > 1e-3 / all.length).toArray();
    double[][] offsets =
        part.laplace()
            .inward(Arrays.stream(kept).mapToObj(s -> points[s]).toArray(double[][]::new));
    double[] squares = Vectors.of(kept.length, s -> Vectors.dot(offsets[s], offsets[s]));
    double[] weights = Vectors.of(kept.length, s -> all[kept[s]]);
    int d = points[0].length;
    double least =
        fitted(mixture.degrees(), d, squares, weights).likelihood()
            + CLEARLY / Weights.effectiveSize(all);
    return Arrays.stream(DEGREES)
        .filter(degrees -> degrees < mixture.degrees() / 2)
        .mapToObj(degrees -> fitted(degrees, d, squares, weights))
        .max(Comparator.comparingDouble(Candidate::likelihood))
        .filter(best -> best.likelihood() > least)
        .map(best -> new StudentMixture(List.of(part.widened(best.width())), best.degrees()));
  }

  /** The best width for some degrees of freedom, by expectation and maximisation. */
  private static Candidate fitted(int degrees, int d, double[] squares, double[] weights) {
    double variance = Vectors.dot(weights, squares) / d;
    for (int step = 0; step < STEPS; step++) {
      double last = variance;
      double[] shares = Vectors.of(squares.length, s -> weights[s] / (degrees + squares[s] / last));
      variance = Vectors.dot(shares, squares) / d / Vectors.sum(shares);
    }
    double best = variance;
    double mean =
        Vectors.dot(
            weights,
            Vectors.of(
                squares.length, s -> StudentMixture.logDensity(degrees, d, squares[s] / best)));
    return new Candidate(degrees, Math.sqrt(best), mean - d / 2.0 * Math.log(best));
  }
}
