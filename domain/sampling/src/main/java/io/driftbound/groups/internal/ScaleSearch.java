package io.driftbound.groups.internal;

import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.Spectrum;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.progress.Progress;
import io.driftbound.target.internal.Curvature;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;

/** Climbs θ's Laplace marginal by Newton's method, with derivatives from differences. */
record ScaleSearch(GroupModel model, Tasks tasks, LinearAlgebra algebra, Progress progress) {
  private static final int MOST_STEPS = 100;

  /** The longest move of any coordinate in one step. */
  private static final double REACH = 2;

  /** The differences' step, in sds, and at most in θ's own units. */
  private static final double STEP = 0.2;

  private static final double LONGEST_STEP = 0.03;

  /** The squared distance to the mode, in sds, at which it has been reached. */
  private static final double THERE = 1e-4;

  double marginal(double[] theta) {
    return model
        .preciselyGiven(theta)
        .map(ConditionalFit::logMarginal)
        .orElse(Double.NEGATIVE_INFINITY);
  }

  private double[] marginals(List<double[]> points) {
    return tasks.map(points.size(), s -> marginal(points.get(s))).stream()
        .mapToDouble(value -> value)
        .toArray();
  }

  /** Climbs until a mode, or a point that the caller already knows to be near one. */
  Ascent climb(double[] start, Predicate<double[]> known) {
    int k = start.length;
    double[] theta = start;
    double value = marginal(theta);
    double[] steps = Vectors.of(k, j -> LONGEST_STEP);
    for (int count = 0;
        count < MOST_STEPS && Double.isFinite(value) && !known.test(theta);
        count++) {
      progress.report("Finding the scales' mode", 0, 0);
      Curvature local = differences(theta, value, steps);
      if (!local.isFinite() || !Double.isFinite(local.precision().frobeniusNorm())) {
        break;
      }
      Spectrum spectrum = algebra.spectrum(local.precision());
      double[] inSteps =
          spectrum
              .map(curvature -> 1 / Math.max(1e-9, Math.abs(curvature)))
              .times(local.gradient());
      double[] used = steps;
      double[] move = Vectors.of(k, j -> used[j] * inSteps[j]);
      double decrement = Vectors.dot(inSteps, local.gradient());
      steps =
          Vectors.of(
              k,
              j ->
                  Math.min(
                      LONGEST_STEP,
                      STEP * used[j] / Math.sqrt(Math.abs(local.precision().get(j, j)))));
      double[] from = theta;
      double longest = Vectors.max(Vectors.of(k, j -> Math.abs(move[j])));
      List<double[]> trials =
          DoubleStream.of(1, 0.4, 0.1, 0.01)
              .mapToObj(length -> Vectors.plus(from, length * Math.min(1, REACH / longest), move))
              .toList();
      double[] heights = decrement < THERE ? new double[] {value} : marginals(trials);
      int best = Vectors.placeOfMax(heights);
      if (!(heights[best] > value)) {
        return new Ascent(
            model,
            theta,
            value,
            algebra
                .whitening(local.precision())
                .filter(axes -> decrement < 1e-2)
                .map(axes -> Matrix.diagonal(used).times(axes)));
      }
      theta = trials.get(best);
      value = heights[best];
    }
    return new Ascent(model, theta, value, Optional.empty());
  }

  /** The marginal to second order, in units of the steps. */
  private Curvature differences(double[] theta, double value, double[] steps) {
    int k = theta.length;
    List<double[]> points = new ArrayList<>();
    for (int i = 0; i < k; i++) {
      for (int j = 0; j <= i; j++) {
        double[] move = new double[k];
        move[i] = steps[i];
        move[j] = steps[j];
        points.add(Vectors.plus(theta, move));
        points.add(Vectors.minus(theta, move));
      }
    }
    double[] heights = marginals(points);
    Matrix falls =
        Matrix.of(
            k,
            k,
            (i, j) -> {
              int place = Math.max(i, j) * (Math.max(i, j) + 1) + 2 * Math.min(i, j);
              return 2 * value - heights[place] - heights[place + 1];
            });
    return new Curvature(
        value,
        Vectors.of(k, i -> (heights[i * (i + 3)] - heights[i * (i + 3) + 1]) / 2),
        Matrix.of(
            k,
            k,
            (i, j) ->
                i == j
                    ? falls.get(i, i)
                    : (falls.get(i, j) - falls.get(i, i) - falls.get(j, j)) / 2));
  }
}
