package io.driftbound.process;

import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import java.util.Arrays;

/**
 * A smooth function to which a generator is applied. Its derivatives are central differences that
 * suit a scale of about 1, unless they are overridden.
 */
@FunctionalInterface
public interface TestFunction {
  /** The value at a point. */
  double value(double[] x);

  /** The first derivatives. */
  default double[] gradient(double[] x) {
    double step = 0x1p-17;
    return Vectors.of(
        x.length, j -> (value(moved(x, j, step)) - value(moved(x, j, -step))) / (2 * step));
  }

  /** The second derivatives. */
  default Matrix hessian(double[] x) {
    double step = 0x1p-10;
    double[][] rows = new double[x.length][];
    Arrays.setAll(
        rows, j -> Vectors.minus(gradient(moved(x, j, step)), gradient(moved(x, j, -step))));
    return Matrix.copyOf(rows).times(0.5 / step).symmetrised();
  }

  private static double[] moved(double[] x, int axis, double step) {
    double[] moved = x.clone();
    moved[axis] += step;
    return moved;
  }
}
