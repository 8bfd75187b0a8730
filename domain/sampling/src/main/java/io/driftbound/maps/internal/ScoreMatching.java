package io.driftbound.maps.internal;

import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.posterior.internal.Modes;
import io.driftbound.random.RandomStream;
import io.driftbound.target.Target;
import io.driftbound.target.internal.TransformedTarget;
import io.driftbound.weights.internal.Weights;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Moves a Gaussian until its gradient matches a density's on its own draws, by the "batch and
 * match" steps of Cai and others (2024). It needs no importance weights, so it recovers from a
 * Laplace approximation that is too poor to give any.
 */
public record ScoreMatching(Target density, LinearAlgebra algebra, RandomStream random) {
  private static final int STEPS = 8;

  /** The first step's weight on the draws, against 1 on the last Gaussian. Later ones' falls. */
  private static final double BOLDNESS = 30;

  /** The share of the draws that is used. The steepest would shrink the Gaussian to their wall. */
  private static final double GENTLEST = 0.9;

  public Modes.Mode from(Modes.Mode start) {
    Modes.Mode part = start;
    for (int step = 1; step <= STEPS; step++) {
      part = step(part, BOLDNESS / step);
    }
    return part;
  }

  private Modes.Mode step(Modes.Mode part, double weight) {
    int d = density.dimension();
    double[][] all = new double[2 * Math.max(20, 5 * d / 2)][];
    Arrays.setAll(all, s -> s % 2 == 0 ? random.normals(d) : Vectors.scaled(-1, all[s - 1]));
    double[][] slopes = new TransformedTarget(density, part.laplace()).evaluate(all).gradients();
    List<Integer> kept =
        IntStream.range(0, all.length)
            .filter(s -> Vectors.norm(slopes[s]) < 1e30)
            .boxed()
            .sorted(Comparator.comparingDouble(s -> Vectors.norm(slopes[s])))
            .limit((long) (GENTLEST * all.length))
            .toList();
    if (kept.size() < 2 * d) {
      return part;
    }
    double[][] points = kept.stream().map(s -> all[s]).toArray(double[][]::new);
    double[][] gradients = kept.stream().map(s -> slopes[s]).toArray(double[][]::new);
    // The new covariance solves Σ U Σ + Σ = V.
    Matrix root = algebra.cholesky(Matrix.identity(d).plus(moments(points, weight))).orElseThrow();
    Matrix shrinking =
        algebra
            .spectrum(root.transpose().times(moments(gradients, weight)).times(root).symmetrised())
            .map(value -> 2 / (1 + Math.sqrt(1 + 4 * Math.max(0, value))));
    Matrix covariance = root.times(shrinking).times(root.transpose());
    double[] mean =
        Vectors.scaled(
            weight / (1 + weight),
            Vectors.plus(covariance.times(Vectors.mean(gradients)), Vectors.mean(points)));
    return part.moved(mean, covariance, algebra);
  }

  private static Matrix moments(double[][] vectors, double weight) {
    double[] mean = Vectors.mean(vectors);
    return Weights.covariance(
            vectors, vectors, Vectors.of(vectors.length, s -> 1.0 / vectors.length))
        .times(weight)
        .plus(
            Matrix.of(
                mean.length, mean.length, (i, j) -> weight / (1 + weight) * mean[i] * mean[j]));
  }
}
