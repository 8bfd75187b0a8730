package io.driftbound.maps.internal;

import io.driftbound.linalg.internal.Transformation;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.target.Target;
import io.driftbound.target.internal.TransformedTarget;
import io.driftbound.weights.internal.Scores;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Points moved far along one of a map's first coordinates, while the others keep their z. Chains
 * seldom go so far, and a map that is a little wrong there keeps every sampler out of a neck.
 *
 * @param scores those at which the posterior is near enough to learn from
 * @param isPoor whether the map errs there far more than usual, or has much too light a tail
 */
record TailProbes(Tail tail, Scores scores, boolean isPoor) {
  /**
   * So many coordinates are probed, on each side at so many points, from so many sds to so many.
   */
  static final int MOST_HUBS = 3;

  private static final int POINTS = 20;
  private static final double NEAREST = 2;
  private static final double FURTHEST = 4.5;

  /** A probe with such a drift error is nowhere near the posterior. */
  private static final double WILD = 3000;

  /** The median drift error of the outer probes may be this many times the usual, plus 1. */
  private static final double POOR = 3;

  /** And the log of the posterior over the map's own law may rise by this much out there. */
  private static final double LIGHT = 1.5;

  /** One side, −1 or 1, of one coordinate. */
  record Tail(int coordinate, int side) {}

  /** The tails of the first coordinates in an order. */
  static List<Tail> tails(int[] order) {
    return Arrays.stream(order)
        .limit(MOST_HUBS)
        .boxed()
        .flatMap(j -> Stream.of(new Tail(j, -1), new Tail(j, 1)))
        .toList();
  }

  /** Probes some tails of a map, about some of the points that it was fitted to. */
  static List<TailProbes> of(Target target, Transformation map, Scores bulk, List<Tail> tails) {
    Target own = new TransformedTarget(target, map);
    double[][] seeds = map.inward(bulk.atMost(POINTS).points());
    Target.Evaluation usual = own.evaluate(seeds);
    double limit = 1 + POOR * Spreads.median(new Scores(seeds, usual.gradients()).driftErrors());
    List<TailProbes> found = new ArrayList<>();
    for (Tail tail : tails) {
      int count = seeds.length;
      double[][] moved = new double[count][];
      for (int s = 0; s < count; s++) {
        moved[s] = seeds[s].clone();
        moved[s][tail.coordinate()] = tail.side() * (FURTHEST - (FURTHEST - NEAREST) * s / count);
      }
      Target.Evaluation there = own.evaluate(moved);
      Scores probes = new Scores(moved, there.gradients());
      double[] errors = probes.driftErrors();
      double[] rises =
          Vectors.of(count / 2, s -> logWeight(moved, there, s) - logWeight(seeds, usual, s));
      found.add(
          new TailProbes(
              tail,
              probes.where(s -> errors[s] < WILD).outward(map),
              !(Spreads.median(Arrays.copyOf(errors, count / 2)) < limit)
                  || Spreads.median(rises) > LIGHT));
    }
    return found;
  }

  private static double logWeight(double[][] points, Target.Evaluation found, int s) {
    return found.logDensities()[s] + Vectors.dot(points[s], points[s]) / 2;
  }
}
