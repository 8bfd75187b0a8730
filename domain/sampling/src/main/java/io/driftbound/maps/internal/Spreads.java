package io.driftbound.maps.internal;

import io.driftbound.linalg.internal.Images;
import io.driftbound.linalg.internal.Vectors;
import java.util.Arrays;

/** How widely vectors are spread. */
public final class Spreads {
  private Spreads() {}

  /**
   * The sd along the widest direction. Half the points find the direction and the rest measure it,
   * since with many coordinates some direction always looks wide by chance. So does some
   * coordinate, by about as much as is taken off.
   */
  public static double widestSd(double[][] points) {
    double[][] centred = centred(points);
    double[] sds = sds(points);
    double[] direction = sds;
    for (int iteration = 0; iteration < 20; iteration++) {
      double[] image = new double[sds.length];
      for (int s = 0; s < centred.length; s += 2) {
        Vectors.addScaled(image, Vectors.dot(centred[s], direction), centred[s]);
      }
      direction = Vectors.scaled(1 / Math.max(Double.MIN_NORMAL, Vectors.norm(image)), image);
    }
    double[] found = direction;
    double along =
        Vectors.norm(Vectors.of(centred.length / 2, s -> Vectors.dot(centred[2 * s + 1], found)));
    double chance = 1 + Math.sqrt(2 * Math.log(sds.length) / points.length);
    return Math.max(Vectors.max(sds) / chance, along / Math.sqrt(centred.length / 2.0));
  }

  /** Each coordinate's sd. */
  public static double[] sds(double[][] vectors) {
    double[] mean = Vectors.mean(vectors);
    double[] squares = new double[mean.length];
    for (double[] vector : vectors) {
      double[] offset = Vectors.minus(vector, mean);
      Images.addProducts(squares, offset, offset);
    }
    return Vectors.of(squares.length, j -> Math.sqrt(squares[j] / vectors.length));
  }

  /** The middle one of some numbers, among which NaN counts as the largest. */
  public static double median(double[] numbers) {
    double[] sorted = numbers.clone();
    Arrays.sort(sorted);
    return sorted[sorted.length / 2];
  }

  static double[][] centred(double[][] vectors) {
    double[] mean = Vectors.mean(vectors);
    return Arrays.stream(vectors)
        .map(vector -> Vectors.minus(vector, mean))
        .toArray(double[][]::new);
  }

  /** A number that is positive and finite, or else 1. */
  static double orOne(double scale) {
    return scale > 0 && Double.isFinite(scale) ? scale : 1;
  }
}
