package io.driftbound.target.internal;

import io.driftbound.failure.InputException;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.target.Target;
import java.util.Arrays;

/**
 * The Laplace approximation of a log-concave target, with its Hessian from gradient differences.
 */
public final class NumericalLaplace {
  /** The distance between the points of a difference, in sds once these are known. */
  private static final double SPACING = 1e-4;

  private static final int ROUNDS = 3;

  private NumericalLaplace() {}

  /** The map from whitened coordinates, found by climbing from the start. */
  public static AffineMap fit(Target target, double[] start, LinearAlgebra algebra) {
    Target.Evaluation first = target.evaluate(new double[][] {start});
    if (first.gradients()[0].length != start.length) {
      throw new InputException(
          "The gradient has "
              + first.gradients()[0].length
              + " entries, but the density has "
              + start.length
              + " coordinates.");
    }
    if (!Double.isFinite(first.logDensities()[0] + Vectors.norm(first.gradients()[0]))) {
      throw new InputException(
          "The log density or its gradient is not finite at the starting point. Start nearer the"
              + " mode.");
    }
    AffineMap frame =
        new AffineMap(
            start, Matrix.diagonal(Vectors.of(start.length, j -> scale(target, start, j))));
    boolean converged = false;
    for (int round = 0; round < ROUNDS; round++) {
      Target view = new MappedTarget(target, frame);
      // Far from the mode a density may be flat to rounding, so the first round adds a ridge.
      double ridge = round == 0 ? 1e-6 : 0;
      DampedNewton.Outcome outcome =
          new DampedNewton(algebra)
              .maximise(
                  z -> differences(view, z, ridge), new double[start.length], iterate -> false);
      frame = frame.after(outcome.last().orElseThrow(NumericalLaplace::noMode).laplace());
      converged = outcome.converged();
    }
    if (!converged) {
      throw noMode();
    }
    requireMatchingGradient(new MappedTarget(target, frame));
    return frame;
  }

  /** A length along one axis over which the log density bends by about one. */
  private static double scale(Target target, double[] start, int axis) {
    double length = 1;
    for (int attempt = 0; attempt < 60; attempt++) {
      double[][] ends = {start.clone(), start.clone()};
      ends[0][axis] -= length;
      ends[1][axis] += length;
      double[][] gradients = target.evaluate(ends).gradients();
      double bend = (gradients[0][axis] - gradients[1][axis]) * length;
      if (bend > 0.1 && bend < 10) {
        break;
      }
      length *= bend <= 0.1 ? 3 : 0.25;
    }
    return length;
  }

  private static Curvature differences(Target target, double[] point, double ridge) {
    int d = point.length;
    Target.Evaluation values = target.evaluate(star(point, SPACING));
    double[][] g = values.gradients();
    Matrix precision =
        Matrix.of(
            d, d, (i, j) -> (g[2 * i][j] - g[2 * i + 1][j]) / (2 * SPACING) + (i == j ? ridge : 0));
    return new Curvature(values.logDensities()[2 * d], g[2 * d], precision.symmetrised());
  }

  /** A step back and a step forward along each axis, then the centre. */
  private static double[][] star(double[] centre, double spacing) {
    double[][] points = new double[2 * centre.length + 1][];
    Arrays.setAll(points, k -> centre.clone());
    for (int j = 0; j < centre.length; j++) {
      points[2 * j][j] -= spacing;
      points[2 * j + 1][j] += spacing;
    }
    return points;
  }

  /** A wrong gradient would give a wrong bound in silence, so it is compared with differences. */
  private static void requireMatchingGradient(Target whitened) {
    int d = whitened.dimension();
    double spacing = 1e-3;
    for (double place : new double[] {-0.7, 0.9}) {
      Target.Evaluation values =
          whitened.evaluate(star(Vectors.of(d, j -> place / Math.sqrt(d)), spacing));
      for (int j = 0; j < d; j++) {
        double slope =
            (values.logDensities()[2 * j + 1] - values.logDensities()[2 * j]) / (2 * spacing);
        double claimed = values.gradients()[2 * d][j];
        double rounding = 10 * Math.ulp(values.logDensities()[2 * d]) / spacing;
        if (!(Math.abs(slope - claimed) <= rounding + 1e-3 * (1 + Math.abs(claimed)))) {
          throw new InputException(
              "The gradient does not match differences of the log density near the mode. Check that"
                  + " both describe the same density.");
        }
      }
    }
  }

  private static InputException noMode() {
    return new InputException(
        "The density has no mode with positive curvature that could be found from the starting"
            + " point. Check that it is log-concave and proper, and that the gradient is right.");
  }
}
