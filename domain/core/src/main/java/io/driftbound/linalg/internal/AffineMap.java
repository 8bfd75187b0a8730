package io.driftbound.linalg.internal;

import io.driftbound.linalg.Matrix;
import java.io.Serializable;

/** The change of variables x = origin + axes · z. */
public record AffineMap(double[] origin, Matrix axes) implements Serializable {

  /** The map that changes nothing. */
  public static AffineMap identity(int dimension) {
    return new AffineMap(new double[dimension], Matrix.identity(dimension));
  }

  /** The x of a z. */
  public double[] apply(double[] z) {
    return Vectors.plus(origin, axes.times(z));
  }

  /** The map that applies the inner one and then this. */
  public AffineMap after(AffineMap inner) {
    return new AffineMap(apply(inner.origin), axes.times(inner.axes));
  }

  /** The sd of one coordinate of x when z is standard normal. */
  public double scale(int coordinate) {
    return Vectors.norm(axes.row(coordinate));
  }
}
