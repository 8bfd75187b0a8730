package io.driftbound.benchmark.oracle.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Two product laws in the plane, coupled axis by axis on a lattice of normal scores. Each array has
 * an axis's quantiles.
 */
final class Lattice {
  /** The lattice takes one quantile in so many. */
  private static final int STRIDE = 4;

  /**
   * A projection's error depends on where the distribution functions cross within a cell, so two
   * resolutions can agree by chance. This share is allowed besides.
   */
  private static final double CELL_ERROR = 0.002;

  private final double[][] exact;
  private final double[][] approximate;
  private final double[] weights;
  private final double spacing;

  Lattice(Quantiles[] exact, Quantiles[] approximate, Resolution resolution) {
    this.exact = Arrays.stream(exact).map(Lattice::thinned).toArray(double[][]::new);
    this.approximate = Arrays.stream(approximate).map(Lattice::thinned).toArray(double[][]::new);
    this.spacing = STRIDE * resolution.spacing();
    this.weights =
        Arrays.stream(thinned(Quantiles.normal(0, 1, resolution)))
            .map(score -> spacing * Normal.density(score))
            .toArray();
  }

  private static double[] thinned(Quantiles law) {
    return IntStream.rangeClosed(0, law.points().length / STRIDE)
        .mapToDouble(k -> law.points()[STRIDE * k])
        .toArray();
  }

  /** The coupling's mean cost when the axes have these lengths, which is at least W1. */
  double cost(double first, double second) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      double u = first * (exact[0][i] - approximate[0][i]);
      for (int j = 0; j < weights.length; j++) {
        double v = second * (exact[1][j] - approximate[1][j]);
        sum += weights[i] * weights[j] * Math.sqrt(u * u + v * v);
      }
    }
    return sum;
  }

  /**
   * W1 between the two laws of a unit combination of the axes. Each point's mass is shared between
   * its neighbours on a grid. Both laws have the same lattice, so the error shrinks with the
   * distance.
   */
  double projected(double first, double second) {
    double width = 2 * spacing;
    double reach = Math.abs(first) * extent(0) + Math.abs(second) * extent(1) + width;
    double[] excess = new double[(int) (2 * reach / width) + 2];
    for (int i = 0; i < weights.length; i++) {
      for (int j = 0; j < weights.length; j++) {
        double mass = weights[i] * weights[j];
        share(excess, (reach + first * exact[0][i] + second * exact[1][j]) / width, mass);
        share(
            excess,
            (reach + first * approximate[0][i] + second * approximate[1][j]) / width,
            -mass);
      }
    }
    double gap = 0;
    double area = 0;
    for (double mass : excess) {
      gap += mass;
      area += width * Math.abs(gap);
    }
    return area;
  }

  /** What is known of a distance that {@link #projected} gave. */
  static Truth around(double projected) {
    return new Truth(projected * (1 - CELL_ERROR), projected * (1 + CELL_ERROR));
  }

  /** Rounding can put the furthest quantiles out of order, so all are looked at. */
  private double extent(int axis) {
    return Stream.of(exact[axis], approximate[axis])
        .flatMapToDouble(Arrays::stream)
        .map(Math::abs)
        .max()
        .orElseThrow();
  }

  private static void share(double[] grid, double place, double mass) {
    int below = (int) place;
    grid[below] += mass * (below + 1 - place);
    grid[below + 1] += mass * (place - below);
  }
}
