package io.driftbound.hmc.internal;

import io.driftbound.linalg.internal.Transformation;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.maps.internal.Spreads;
import io.driftbound.weights.internal.Scores;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Where some copies have just been, in the target's own coordinates, and what that says of whether
 * they have found its mass.
 *
 * <p>A density is highest down a funnel, where it has no mass. So a copy is ranked by its level:
 * its log density plus the log of the volume about it, which is the inverse of its gradient's size.
 */
final class Visited {
  /** The steps that a level is the mean of. */
  static final int RECENT = 4;

  /** At rest a gradient's mean is 0. One of so many of its sds is pushing the copies along. */
  private static final double PUSH = 0.9;

  /** Only the last points are kept: about so many numbers, but no fewer than so many points. */
  private static final int MOST_NUMBERS = 2_000_000;

  private static final int FEWEST_POINTS = 64;

  private final Transformation map;
  private final double[][] first;
  private final Deque<HmcKernel.Points> states = new ArrayDeque<>();
  private final Deque<HmcKernel.Points> unmeasured = new ArrayDeque<>();
  private final Deque<double[]> levels = new ArrayDeque<>();

  /** Starts at one state of a chain that runs in a map's coordinates. */
  Visited(HmcKernel.Points state, Transformation map) {
    this.map = map;
    this.first = state.positions();
    add(state);
  }

  /** How many points of this length are kept to learn from. */
  static int mostPoints(int dimension) {
    return Math.max(FEWEST_POINTS, MOST_NUMBERS / dimension);
  }

  /** By how much {@link #level} can change by chance. */
  static double noise(int dimension) {
    return 1 + Math.sqrt(dimension);
  }

  void add(HmcKernel.Points state) {
    states.addLast(state);
    if ((states.size() - 1) * copies() >= mostPoints(dimension())) {
      states.removeFirst();
    }
    unmeasured.addLast(state);
    if (unmeasured.size() > Math.min(RECENT, states.size())) {
      unmeasured.removeFirst();
    }
  }

  int copies() {
    return first.length;
  }

  private int dimension() {
    return first[0].length;
  }

  /** The copies in turn at each of up to so many last steps. */
  Scores scores(int steps) {
    return Scores.joined(
            states.stream()
                .skip(Math.max(0, states.size() - steps))
                .map(HmcKernel.Points::scores)
                .toList())
        .outward(map);
  }

  /** The same for every step that is kept. */
  Scores scores() {
    return scores(states.size());
  }

  /** The upper quartile of the copies' levels. */
  double level() {
    return levels()[ranked()[copies() / 4]];
  }

  /** Whether a copy is so far under the rest that it has only started badly. */
  IntPredicate strays() {
    double least = level() - 4 * noise(dimension()) - 5;
    double[] each = levels();
    return copy -> !(each[copy] > least);
  }

  /** Whether a copy has not moved. */
  boolean isStuck(int copy) {
    return Arrays.equals(first[copy], states.getLast().positions()[copy]);
  }

  /**
   * The copies, highest first. One that has not moved says nothing of the volume, and comes last.
   */
  int[] ranked() {
    double[] each = levels();
    return IntStream.range(0, copies())
        .boxed()
        .sorted(
            Comparator.<Integer, Boolean>comparing(this::isStuck)
                .thenComparingDouble(c -> -each[c]))
        .mapToInt(c -> c)
        .toArray();
  }

  /** Whether no coordinate's gradient points steadily one way, by more than one of many would. */
  static boolean isAtRest(Scores scores) {
    double[] means = Vectors.mean(scores.gradients());
    double[] sds = Spreads.sds(scores.gradients());
    double most = Math.max(PUSH, 1.5 * Math.sqrt(2 * Math.log(2.0 * means.length) / scores.size()));
    return IntStream.range(0, means.length).allMatch(j -> Math.abs(means[j]) <= most * sds[j]);
  }

  private double[] levels() {
    while (!unmeasured.isEmpty()) {
      levels.addLast(levelsAt(unmeasured.removeFirst()));
      if (levels.size() > RECENT) {
        levels.removeFirst();
      }
    }
    return Vectors.mean(levels.toArray(double[][]::new));
  }

  private double[] levelsAt(HmcKernel.Points state) {
    return Vectors.of(
        copies(),
        c -> {
          Transformation.Image image = map.at(new double[][] {state.positions()[c]});
          double[][] own = {state.values().gradients()[c]};
          return state.values().logDensities()[c]
              - image.logVolumes()[0]
              - logSize(image.push().apply(own)[0]);
        });
  }

  /** The sum of the logs of the entries' sizes, taken as few logs of products. */
  private static double logSize(double[] gradient) {
    double sum = 0;
    double product = 1;
    for (double slope : gradient) {
      product *= Math.abs(slope) + 1e-150;
      if (!(product > 1e-150 && product < 1e150)) {
        sum += Math.log(product);
        product = 1;
      }
    }
    return sum + Math.log(product);
  }
}
