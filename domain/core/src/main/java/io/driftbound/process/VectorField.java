package io.driftbound.process;

import java.util.function.DoubleUnaryOperator;

/** A drift or a force, which need not be a gradient. */
@FunctionalInterface
public interface VectorField {
  /** The vector at a point, which is left unchanged. */
  double[] at(double[] x);

  /** A function on the line, as a field in one dimension. */
  static VectorField onLine(DoubleUnaryOperator function) {
    return x -> new double[] {function.applyAsDouble(x[0])};
  }
}
