package io.driftbound.modes.internal;

import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Chart;
import io.driftbound.linalg.internal.Images;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.target.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/** A density on both sides of a point, along many directions, in batches of moderate size. */
record Differences(Target target, double[] centre) {
  private static final int DIRECTIONS = 128;

  /** A difference spans about this many sds: enough to rise above the noise of an ODE solver. */
  static final double SPACING = 5e-3;

  private static final int MOST_TRIES = 8;
  private static final double WIDEST = 1e8;

  /** The density one step back and one step forward. */
  record Sides(double back, double forward, double[] backGradient, double[] forwardGradient) {
    /** Minus the Hessian times the step. */
    double[] fall() {
      return Vectors.scaled(0.5, Vectors.minus(backGradient, forwardGradient));
    }
  }

  /**
   * Minus the Hessian, in coordinates that are scaled to give it a diagonal of about ±1.
   *
   * @param scales each coordinate's sd when the others are fixed
   * @param steady whether every axis found a spacing that suits its curvature
   */
  record Scaled(double[] scales, Matrix precision, boolean steady) {}

  /** Shows the consumer both sides along each step, with its index. */
  void along(int count, IntFunction<double[]> steps, ObjIntConsumer<Sides> consumer) {
    int batch = Math.min(DIRECTIONS, Images.batch(centre.length));
    for (int from = 0; from < count; from += batch) {
      int size = Math.min(batch, count - from);
      double[][] points = new double[2 * size][];
      for (int i = 0; i < size; i++) {
        double[] step = steps.apply(from + i);
        points[2 * i] = Vectors.minus(centre, step);
        points[2 * i + 1] = Vectors.plus(centre, step);
      }
      Target.Evaluation found = target.evaluate(points);
      double[] logs = found.logDensities();
      for (int i = 0; i < size; i++) {
        consumer.accept(
            new Sides(
                logs[2 * i],
                logs[2 * i + 1],
                found.gradients()[2 * i],
                found.gradients()[2 * i + 1]),
            from + i);
      }
    }
  }

  /** Minus the Hessian in the coordinates of a chart that is roughly to scale. */
  Matrix precision(Chart chart) {
    double[][] falls = new double[centre.length][];
    along(
        centre.length,
        j -> Vectors.scaled(SPACING, chart.axis(j)),
        (sides, j) -> falls[j] = sides.fall());
    double[][] rows = chart.pull(falls);
    return Matrix.of(rows.length, rows.length, (i, j) -> (rows[i][j] + rows[j][i]) / (2 * SPACING));
  }

  /** The same with no scale known, so each axis is tried until its spacing suits its curvature. */
  Scaled scaledPrecision() {
    int d = centre.length;
    double[] spacings = Vectors.of(d, j -> 1e-3 * Math.max(1, 1e-3 * Math.abs(centre[j])));
    double[] scales = new double[d];
    double[][] rows = new double[d][];
    List<Integer> pending = IntStream.range(0, d).boxed().toList();
    for (int attempt = 0; attempt < MOST_TRIES && !pending.isEmpty(); attempt++) {
      List<Integer> axes = pending;
      List<Integer> again = new ArrayList<>();
      along(
          axes.size(),
          i -> Vectors.scaled(spacings[axes.get(i)], Vectors.unit(d, axes.get(i))),
          (sides, i) -> {
            int j = axes.get(i);
            rows[j] = Vectors.scaled(1 / spacings[j], sides.fall());
            scales[j] =
                Double.isNaN(rows[j][j])
                    ? spacings[j]
                    : Math.min(WIDEST, 1 / Math.sqrt(Math.abs(rows[j][j])));
            double change = SPACING * scales[j] / spacings[j];
            if (change < 0.2 || change > 25) {
              spacings[j] *= Math.max(1e-3, Math.min(1e3, change));
              again.add(j);
            }
          });
      pending = again;
    }
    return new Scaled(
        scales,
        Matrix.of(d, d, (i, j) -> scales[i] * scales[j] * (rows[i][j] + rows[j][i]) / 2),
        pending.isEmpty());
  }
}
