package io.driftbound.maps.internal;

import io.driftbound.linalg.internal.Images;
import io.driftbound.linalg.internal.Transformation;
import io.driftbound.linalg.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Points of a posterior, each with the gradient of its log density there. */
public record Scores(double[][] points, double[][] gradients) {
  /** The points of several batches. */
  public static Scores joined(List<Scores> batches) {
    return new Scores(
        batches.stream().flatMap(one -> Stream.of(one.points)).toArray(double[][]::new),
        batches.stream().flatMap(one -> Stream.of(one.gradients)).toArray(double[][]::new));
  }

  /** The same in a map's own coordinates. */
  public Scores inward(Transformation map) {
    double[][] own = map.inward(points);
    return new Scores(own, map.pull(own, gradients));
  }

  /** The images of points that are in a map's own coordinates. */
  public Scores outward(Transformation map) {
    return new Scores(map.outward(points), map.push(points, gradients));
  }

  /** Every other point, from the first or the second on. */
  Scores half(int first) {
    UnaryOperator<double[][]> half =
        all ->
            IntStream.iterate(first, s -> s < all.length, s -> s + 2)
                .mapToObj(s -> all[s])
                .toArray(double[][]::new);
    return new Scores(half.apply(points), half.apply(gradients));
  }

  /**
   * The variance of the drift error r = ∇log π + z, summed over the coordinates. It is 0 only for a
   * normal law with the identity covariance.
   */
  double driftError() {
    double[][] errors = new double[points.length][];
    Arrays.setAll(errors, s -> Vectors.plus(gradients[s], points[s]));
    double[] sds = sds(errors);
    return Vectors.dot(sds, sds);
  }

  /**
   * The sd along the widest direction. Half the points find the direction and the rest measure it,
   * since with many coordinates some direction always looks wide by chance.
   */
  public double widestSd() {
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
    return Math.max(Vectors.max(sds), along / Math.sqrt(centred.length / 2.0));
  }

  static double[] sds(double[][] vectors) {
    double[] squares = new double[vectors[0].length];
    for (double[] vector : centred(vectors)) {
      Images.addProducts(squares, vector, vector);
    }
    return Vectors.of(squares.length, j -> Math.sqrt(squares[j] / vectors.length));
  }

  static double[][] centred(double[][] vectors) {
    double[] mean = Vectors.mean(vectors);
    return Arrays.stream(vectors)
        .map(vector -> Vectors.minus(vector, mean))
        .toArray(double[][]::new);
  }
}
