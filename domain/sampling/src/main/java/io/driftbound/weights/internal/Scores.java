package io.driftbound.weights.internal;

import io.driftbound.linalg.internal.Images;
import io.driftbound.linalg.internal.Transformation;
import io.driftbound.linalg.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Points of a posterior, each with the gradient of its log density there. */
public record Scores(double[][] points, double[][] gradients) {
  /** The most points that a map takes at once, which bounds what it holds about them. */
  private static final int BATCH = 256;

  /** The points of several batches. */
  public static Scores joined(List<Scores> batches) {
    return new Scores(
        batches.stream().flatMap(one -> Stream.of(one.points)).toArray(double[][]::new),
        batches.stream().flatMap(one -> Stream.of(one.gradients)).toArray(double[][]::new));
  }

  /** Those of some draws. */
  public static Scores of(List<Draw> draws) {
    return new Scores(
        draws.stream().map(Draw::z).toArray(double[][]::new),
        draws.stream().map(Draw::gradient).toArray(double[][]::new));
  }

  /** The number of points. */
  public int size() {
    return points.length;
  }

  /** The number of coordinates. */
  public int dimension() {
    return points[0].length;
  }

  /** The same in a map's own coordinates. */
  public Scores inward(Transformation map) {
    return inBatches(
        batch -> {
          double[][] own = map.inward(batch.points);
          return new Scores(own, map.at(own).pull().apply(batch.gradients));
        });
  }

  /** The images of points that are in a map's own coordinates. */
  public Scores outward(Transformation map) {
    return inBatches(
        batch -> {
          Transformation.Image image = map.at(batch.points);
          return new Scores(image.points(), image.push().apply(batch.gradients));
        });
  }

  /** At each point, the length of r = ∇log π + z, which is 0 for N(0, I). */
  public double[] driftErrors() {
    return Vectors.of(size(), s -> Vectors.norm(Vectors.plus(gradients[s], points[s])));
  }

  /** The points whose places meet a condition. */
  public Scores where(IntPredicate place) {
    return at(IntStream.range(0, size()).filter(place).toArray());
  }

  /** No more than so many of the points, evenly spaced. */
  public Scores atMost(int most) {
    int count = Math.min(size(), most);
    return at(IntStream.range(0, count).map(s -> s * size() / count).toArray());
  }

  /** The points at some places. */
  public Scores at(int... places) {
    return new Scores(
        Arrays.stream(places).mapToObj(s -> points[s]).toArray(double[][]::new),
        Arrays.stream(places).mapToObj(s -> gradients[s]).toArray(double[][]::new));
  }

  private Scores inBatches(UnaryOperator<Scores> change) {
    int batch = size() == 0 ? BATCH : Math.min(BATCH, Images.batch(dimension()));
    return joined(
        IntStream.iterate(0, from -> from < size(), from -> from + batch)
            .mapToObj(
                from ->
                    change.apply(
                        at(IntStream.range(from, Math.min(size(), from + batch)).toArray())))
            .toList());
  }
}
