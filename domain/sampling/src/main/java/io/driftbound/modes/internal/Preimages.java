package io.driftbound.modes.internal;

import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.maps.internal.LeastSquares;
import io.driftbound.posterior.internal.Posterior;
import java.util.Arrays;
import java.util.List;

/** Finds points of the frame at which a posterior's values are those of another program's draws. */
public final class Preimages {
  private static final int MOST_POINTS = 32;
  private static final int STEPS = 8;

  /** The most points at which the values may be asked for. None of them costs a gradient. */
  private static final int BUDGET = 6000;

  private static final int MOST_COORDINATES = 200;
  private static final double SPACING = 1e-4;

  /** The longest step, in the frame's sds or else as a multiple of the distance come so far. */
  private static final double REACH = 4;

  private Preimages() {}

  /**
   * Gauss and Newton's method from the frame's origin, for some evenly spaced draws. Coordinates
   * that the values do not fix stay near the origin. A point that is found badly is only a worse
   * start.
   *
   * @param values for each of the draws' columns, its place among the posterior's values
   */
  public static double[][] of(
      Posterior posterior, List<Integer> values, double[][] draws, LinearAlgebra algebra) {
    int d = posterior.frame().dimension();
    int count =
        d > MOST_COORDINATES
            ? 0
            : Math.min(Math.min(MOST_POINTS, draws.length), BUDGET / STEPS / (d + 1));
    double[][] points = new double[count][d];
    for (int step = 0; step < STEPS && count > 0; step++) {
      double[][] probes = new double[count * (d + 1)][];
      Arrays.setAll(
          probes,
          s ->
              s % (d + 1) == d
                  ? points[s / (d + 1)]
                  : Vectors.plus(points[s / (d + 1)], SPACING, Vectors.unit(d, s % (d + 1))));
      double[][] found = posterior.valuesAt(probes);
      double longest = 0;
      for (int p = 0; p < count; p++) {
        double[] move =
            step(
                Arrays.copyOfRange(found, p * (d + 1), (p + 1) * (d + 1)),
                values,
                draws[p * draws.length / count],
                algebra);
        longest = Math.max(longest, Vectors.norm(move));
        points[p] =
            Vectors.plus(
                points[p],
                Math.min(1, REACH * (Math.sqrt(d) + Vectors.norm(points[p])) / Vectors.norm(move)),
                move);
      }
      if (longest < 1e-3) {
        break;
      }
    }
    return points;
  }

  /** The step for one draw, given the values beside its point along each axis, and then at it. */
  private static double[] step(
      double[][] found, List<Integer> values, double[] wanted, LinearAlgebra algebra) {
    int d = found.length - 1;
    LeastSquares equations = new LeastSquares(d);
    for (int c = 0; c < values.size(); c++) {
      int value = values.get(c);
      double[] slopes = Vectors.of(d, j -> (found[j][value] - found[d][value]) / SPACING);
      double square = Vectors.dot(slopes, slopes);
      if (square > 0 && Double.isFinite(square + found[d][value])) {
        equations.add(slopes, found[d][value] - wanted[c], 1 / square);
      }
    }
    return equations.step(new double[d], Vectors.of(d, j -> 1e-8), 0, algebra);
  }
}
