package io.driftbound.draws.internal;

import io.driftbound.linalg.internal.Images;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.target.Target;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Compares the log density that a file gives for each draw with the model's. They differ by a
 * constant, and by rounding, unless the file is of another posterior.
 */
public final class DensityMatch {
  private static final int COMPARED = 36;
  private static final int FEWEST = 10;

  /** The most rows that are read to find so many with a point, and to learn their rounding. */
  private static final int READ = 4 * COMPARED;

  /**
   * A smaller difference is let pass. It moves a posterior by about as many sds, and two runs of a
   * solver may differ by nearly as much.
   */
  private static final double NEGLIGIBLE = 0.02;

  /** The relative error of a log density that was summed in single precision. */
  private static final double SINGLE = 1e-7;

  /** A row differs if it does so by this many times what rounding would give. */
  private static final double MARGIN = 4;

  /** A few rows may differ because they are at the very edge of a constraint. */
  private static final double MOST_DIFFERING = 1 / 3.0;

  private DensityMatch() {}

  /**
   * By how much the two typically differ, beyond a constant, if rounding cannot explain it. That is
   * infinite if the model has no density at most of the draws.
   *
   * @param density the model's, on the coordinates that the points have
   * @param stated the file's log density at each draw
   */
  public static OptionalDouble mismatch(
      Target density, DrawPoints way, double[][] draws, double[] stated) {
    int[] read =
        DrawPoints.spaced(draws.length, READ).filter(i -> Double.isFinite(stated[i])).toArray();
    double[][] rows = Arrays.stream(read).mapToObj(i -> draws[i]).toArray(double[][]::new);
    if (rows.length < FEWEST) {
      return OptionalDouble.empty();
    }
    double[][] points = way.at(rows);
    double[][] beside = way.at(misrounded(rows));
    int[] usable =
        IntStream.range(0, rows.length)
            .filter(s -> DrawPoints.isFixed(points[s]) && DrawPoints.isFixed(beside[s]))
            .toArray();
    int[] chosen = DrawPoints.spaced(usable.length, COMPARED).map(i -> usable[i]).toArray();
    if (chosen.length < FEWEST) {
      return OptionalDouble.empty();
    }
    Target.Evaluation ours =
        density.evaluate(Arrays.stream(chosen).mapToObj(s -> points[s]).toArray(double[][]::new));
    Rounding rounding = Rounding.of(Vectors.of(read.length, s -> stated[read[s]]));
    double[] differences = new double[chosen.length];
    double[] errors = new double[chosen.length];
    for (int i = 0; i < chosen.length; i++) {
      int s = chosen[i];
      double theirs = stated[read[s]];
      differences[i] = theirs - ours.logDensities()[i];
      errors[i] =
          rounding.error(theirs)
              + SINGLE * Math.abs(theirs)
              + change(ours.gradients()[i], Vectors.minus(beside[s], points[s]));
    }
    return beyond(differences, errors);
  }

  /**
   * The rows, with each number moved up or down by as much as rounding may have moved it. Equal
   * numbers move alike and fixed zeros and ones stay, so that a correlation matrix is still one.
   */
  private static double[][] misrounded(double[][] rows) {
    double[][] columns = Images.transposed(rows);
    for (double[] column : columns) {
      double first = column[0];
      if ((first != 0 && first != 1) || Arrays.stream(column).anyMatch(value -> value != first)) {
        Rounding rounding = Rounding.of(column);
        Arrays.setAll(
            column,
            s -> {
              boolean up = Long.bitCount(Double.doubleToLongBits(column[s])) % 2 == 0;
              return column[s] + (up ? 1 : -1) * rounding.error(column[s]);
            });
      }
    }
    return Images.transposed(columns);
  }

  /**
   * The root mean square change in the log density, if each coordinate takes its step either way.
   */
  private static double change(double[] gradient, double[] steps) {
    return Vectors.norm(Vectors.of(steps.length, j -> gradient[j] * steps[j]));
  }

  private static OptionalDouble beyond(double[] differences, double[] errors) {
    double constant = median(differences);
    if (!Double.isFinite(constant)) {
      return OptionalDouble.of(Double.POSITIVE_INFINITY);
    }
    double typical = median(errors);
    double[] gaps = Vectors.of(errors.length, i -> Math.abs(differences[i] - constant));
    long differing =
        IntStream.range(0, gaps.length)
            .filter(i -> !(gaps[i] <= NEGLIGIBLE + MARGIN * Math.max(typical, errors[i])))
            .count();
    return differing > MOST_DIFFERING * gaps.length
        ? OptionalDouble.of(Math.max(NEGLIGIBLE, median(gaps)))
        : OptionalDouble.empty();
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }
}
