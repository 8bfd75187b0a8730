package io.driftbound.linalg.internal;

import io.driftbound.linalg.Matrix;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;

/**
 * An invertible change of variables x = origin + A · diag(scales) · y, for batches of points.
 * Without A it takes no memory or time that grows as the square of the dimension.
 */
public record Chart(double[] origin, Optional<Dense> dense, double[] scales)
    implements Transformation {
  /** A matrix with its inverse. */
  public record Dense(Matrix axes, Matrix inverse) {}

  /** The chart that only moves and stretches each coordinate. */
  public static Chart diagonal(double[] origin, double[] scales) {
    return new Chart(origin, Optional.empty(), scales);
  }

  /** The chart that changes nothing. */
  public static Chart identity(int dimension) {
    return diagonal(new double[dimension], Vectors.of(dimension, j -> 1));
  }

  /** The same axes about another point. */
  public Chart at(double[] point) {
    return new Chart(point, dense, scales);
  }

  /** This chart with each of its coordinates stretched. */
  public Chart stretched(double[] factors) {
    return new Chart(origin, dense, Vectors.of(scales.length, j -> scales[j] * factors[j]));
  }

  /** The chart of the w for which y = inner · w. */
  public Chart then(Dense inner) {
    int d = scales.length;
    Matrix axes = Matrix.of(d, d, (i, j) -> scales[i] * inner.axes().get(i, j));
    Matrix inverse = Matrix.of(d, d, (i, j) -> inner.inverse().get(i, j) / scales[j]);
    Dense whole =
        dense
            .map(outer -> new Dense(outer.axes().times(axes), inverse.times(outer.inverse())))
            .orElse(new Dense(axes, inverse));
    return new Chart(origin, Optional.of(whole), Vectors.of(d, j -> 1));
  }

  @Override
  public Image at(double[][] points) {
    return new Image(outward(points), new double[points.length], this::pull, this::push);
  }

  /** The change of variables from x to y. */
  public Transformation inverse() {
    return new Transformation() {
      @Override
      public Image at(double[][] points) {
        return new Image(
            Chart.this.inward(points),
            new double[points.length],
            Chart.this::push,
            Chart.this::pull);
      }

      @Override
      public double[][] inward(double[][] points) {
        return Chart.this.outward(points);
      }
    };
  }

  @Override
  public double[][] outward(double[][] points) {
    double[][] images = times(Dense::axes, false, each(points, scales, false));
    for (double[] image : images) {
      Vectors.add(image, origin);
    }
    return images;
  }

  @Override
  public double[][] inward(double[][] points) {
    double[][] offsets =
        Arrays.stream(points).map(x -> Vectors.minus(x, origin)).toArray(double[][]::new);
    return each(times(Dense::inverse, false, offsets), scales, true);
  }

  /** Gradients in x as gradients in y. */
  public double[][] pull(double[][] gradients) {
    return each(times(Dense::axes, true, gradients), scales, false);
  }

  /** Gradients in y as gradients in x. */
  public double[][] push(double[][] gradients) {
    return times(Dense::inverse, true, each(gradients, scales, true));
  }

  /** How x moves with one coordinate of y. */
  public double[] axis(int j) {
    return Vectors.scaled(
        scales[j],
        dense.map(found -> found.axes().column(j)).orElseGet(() -> Vectors.unit(scales.length, j)));
  }

  /** The same change, for one point at a time. */
  public AffineMap map() {
    int d = scales.length;
    if (dense.isEmpty()) {
      return new AffineMap(origin, Matrix.diagonal(scales));
    }
    Matrix axes = dense.get().axes();
    return new AffineMap(
        origin,
        Arrays.stream(scales).allMatch(scale -> scale == 1)
            ? axes
            : Matrix.of(d, d, (i, j) -> axes.get(i, j) * scales[j]));
  }

  private double[][] times(Function<Dense, Matrix> which, boolean transposed, double[][] vectors) {
    return dense
        .map(found -> Images.ofPoints(which.apply(found), transposed, vectors))
        .orElse(vectors);
  }

  private static double[][] each(double[][] vectors, double[] scales, boolean divide) {
    double[][] scaled = new double[vectors.length][scales.length];
    for (int s = 0; s < vectors.length; s++) {
      if (divide) {
        divideInto(vectors[s], scales, scaled[s]);
      } else {
        Vectors.multiplyInto(scales, vectors[s], scaled[s]);
      }
    }
    return scaled;
  }

  private static void divideInto(double[] top, double[] bottom, double[] ratio) {
    for (int j = 0; j < ratio.length; j++) {
      ratio[j] = top[j] / bottom[j];
    }
  }
}
