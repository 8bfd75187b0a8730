package io.driftbound.modes.internal;

import io.driftbound.failure.InputException;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.target.Target;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A wrong gradient would give a wrong bound in silence. So along each coordinate its integral is
 * compared with the change in the log density, over about one sd, which an ODE solver's noise
 * cannot swamp.
 */
record GradientCheck(Target target, Culprits culprits) {
  private static final double TOLERANCE = 0.02;
  private static final int PANELS = 128;
  private static final int MOST_SUSPECTS = 8;

  /** At a mode the gradient is 0 whatever its faults, so the check is made a little way off. */
  static double[] beside(double[] mode, double[] scales) {
    return Vectors.of(mode.length, j -> mode[j] + (j % 2 == 0 ? 0.7 : -0.6) * scales[j]);
  }

  /** Checks about a point, given each coordinate's sd when the others are fixed. */
  void require(double[] point, double[] scales) {
    require(point, scales, IntStream.range(0, point.length).toArray());
  }

  /** The same along only some coordinates. */
  void require(double[] point, double[] scales, int[] axes) {
    int d = point.length;
    double[] steps = Vectors.of(d, j -> scales[j] / 2);
    Target.Evaluation centre = target.evaluate(new double[][] {point});
    double[] mismatch = new double[d];
    new Differences(target, point)
        .along(
            axes.length,
            i -> Vectors.scaled(steps[axes[i]], Vectors.unit(d, axes[i])),
            (sides, i) -> {
              int j = axes[i];
              double simpson =
                  steps[j]
                      / 3
                      * (sides.backGradient()[j]
                          + 4 * centre.gradients()[0][j]
                          + sides.forwardGradient()[j]);
              mismatch[j] = mismatch(sides.back(), sides.forward(), simpson, Math.abs(simpson));
            });
    Set<Integer> wrong =
        IntStream.range(0, d)
            .filter(j -> mismatch[j] > TOLERANCE)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> -mismatch[j]))
            .limit(MOST_SUSPECTS)
            .filter(j -> closely(point, j, steps[j]) > TOLERANCE)
            .collect(Collectors.toSet());
    if (!wrong.isEmpty()) {
      throw new InputException(
          "The gradient does not match the log density along "
              + culprits.phrase(
                  point, Vectors.of(d, j -> wrong.contains(j) ? scales[j] : 0), scales)
              + ". Check that both have every term, the Jacobian's included, and that the density"
              + " has no jumps.");
    }
  }

  /** Simpson's rule is fooled by a kink or a sharp bend, so a suspect gets many small panels. */
  private double closely(double[] point, int axis, double step) {
    double[][] points = new double[PANELS + 1][];
    Arrays.setAll(
        points,
        k -> Vectors.plus(point, step * (2.0 * k / PANELS - 1), Vectors.unit(point.length, axis)));
    Target.Evaluation found = target.evaluate(points);
    double integral = 0;
    double size = 0;
    for (int k = 0; k < PANELS; k++) {
      double part = step / PANELS * (found.gradients()[k][axis] + found.gradients()[k + 1][axis]);
      integral += part;
      size += Math.abs(part);
    }
    return mismatch(found.logDensities()[0], found.logDensities()[PANELS], integral, size);
  }

  /** It is NaN where the density has no value, and nothing can be told. */
  private static double mismatch(double from, double to, double integral, double size) {
    return (Math.abs(to - from - integral) - 100 * Math.ulp(from)) / (1 + size);
  }
}
