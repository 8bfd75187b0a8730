package io.driftbound.linalg.internal;

import io.driftbound.linalg.Matrix;
import java.io.Serializable;
import java.util.List;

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

  /** One coordinate of x at each z. */
  public double[] coordinate(int coordinate, List<double[]> points) {
    double[] row = axes.row(coordinate);
    return Vectors.of(points.size(), s -> origin[coordinate] + Vectors.dot(row, points.get(s)));
  }

  /** The unit vector of z along which one coordinate of x varies. */
  public double[] direction(int coordinate) {
    return Vectors.scaled(1 / scale(coordinate), axes.row(coordinate));
  }

  /** The sd of one coordinate of x when z is standard normal. */
  public double scale(int coordinate) {
    return Vectors.norm(axes.row(coordinate));
  }
}
