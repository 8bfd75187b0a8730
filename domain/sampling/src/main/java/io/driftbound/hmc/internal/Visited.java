package io.driftbound.hmc.internal;

import io.driftbound.linalg.internal.Transformation;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.maps.internal.Spreads;
import io.driftbound.weights.internal.Scores;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Where some copies have just been, in the target's own coordinates, and what that says of whether
 * they have found its mass.
 *
 * <p>A density is highest down a funnel, where it has no mass. So a copy is ranked by its level:
 * its log density plus the log of the volume about it, which is the inverse of its gradient's size.
 *
 * @param scores each step's copies in turn
 * @param heights the log densities there
 */
record Visited(int copies, Scores scores, double[] heights) {
  /** The steps that a level is the mean of. */
  static final int RECENT = 4;

  /** At rest a gradient's mean is 0. One of so many of its sds is pushing the copies along. */
  private static final double PUSH = 0.9;

  /** Those of the states of a chain that runs in a map's coordinates. */
  static Visited of(List<HmcKernel.Points> states, Transformation map) {
    Scores own = Scores.joined(states.stream().map(HmcKernel.Points::scores).toList());
    return new Visited(
        states.get(0).positions().length,
        own.outward(map),
        states.stream()
            .flatMapToDouble(
                state ->
                    Arrays.stream(
                        Vectors.minus(
                            state.values().logDensities(), map.at(state.positions()).logVolumes())))
            .toArray());
  }

  /** By how much {@link #level} can change by chance. */
  static double noise(int dimension) {
    return 1 + Math.sqrt(dimension);
  }

  /** The upper quartile of the copies' levels. */
  double level() {
    return levelOf(ranked()[copies / 4]);
  }

  /** Whether a copy is so far under the rest that it has only started badly. */
  IntPredicate strays() {
    double least = level() - 4 * noise(scores.dimension()) - 5;
    return copy -> !(levelOf(copy) > least);
  }

  /** Whether a copy has not moved. */
  boolean isStuck(int copy) {
    return Arrays.equals(scores.points()[copy], scores.points()[heights.length - copies + copy]);
  }

  /**
   * The copies, highest first. One that has not moved says nothing of the volume, and comes last.
   */
  int[] ranked() {
    double[] levels = Vectors.of(copies, this::levelOf);

    return IntStream.range(0, copies)
        .boxed()
        .sorted(
            Comparator.<Integer, Boolean>comparing(this::isStuck)
                .thenComparingDouble(c -> -levels[c]))
        .mapToInt(c -> c)
        .toArray();
  }

  /** Whether no coordinate's gradient points steadily one way. */
  boolean isAtRest() {
    double[] means = Vectors.mean(scores.gradients());
    double[] sds = Spreads.sds(scores.gradients());
    return IntStream.range(0, means.length).allMatch(j -> Math.abs(means[j]) <= PUSH * sds[j]);
  }

  private double levelOf(int copy) {
    double sum = 0;
    for (int s = heights.length - RECENT * copies + copy; s < heights.length; s += copies) {
      sum += heights[s];
      for (double slope : scores.gradients()[s]) {
        sum -= Math.log(Math.abs(slope) + Double.MIN_NORMAL);
      }
    }
    return sum / RECENT;
  }
}
