package io.driftbound.maps.internal;

import io.driftbound.linalg.internal.Transformation;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.target.Target;
import io.driftbound.weights.internal.Scores;
import java.util.stream.IntStream;

/**
 * Points moved far along one of a map's first coordinates, while the others keep their z. Chains
 * seldom go so far, and a map that is a little wrong there keeps every sampler out of a neck.
 *
 * @param scores those at which the posterior is near enough to learn from
 * @param failures those of them in the tails where the map is poor
 */
record TailProbes(Scores scores, Scores failures) {
  /**
   * So many coordinates are probed, on each side at so many points, from so many sds to so many.
   */
  private static final int MOST_HUBS = 3;

  private static final int EACH = 24;
  private static final double NEAREST = 2;
  private static final double FURTHEST = 4;

  /** A probe with such a drift error is nowhere near the posterior. */
  private static final double WILD = 300;

  /** A map is poor in a tail where its median drift error is this many times the usual, plus 1. */
  private static final double POOR = 3;

  /** Probes a map about some of the points that it was fitted to. */
  static TailProbes of(Target target, Transformation map, Scores bulk, int[] order) {
    int tails = 2 * Math.min(MOST_HUBS, bulk.dimension());
    int count = tails * EACH;
    Scores seeds =
        bulk.at(IntStream.range(0, count).map(s -> s * bulk.size() / count).toArray()).inward(map);
    double limit = 1 + POOR * Spreads.median(seeds.driftErrors());
    double[][] own = seeds.points();
    for (int s = 0; s < count; s++) {
      own[s][order[s % tails / 2]] =
          (s % 2 == 0 ? 1 : -1) * (NEAREST + (FURTHEST - NEAREST) * s / count);
    }
    double[][] points = map.outward(own);
    Scores all = new Scores(points, target.evaluate(points).gradients());
    double[] errors = all.inward(map).driftErrors();
    double[] typical =
        Vectors.of(tails, t -> Spreads.median(Vectors.of(EACH, k -> errors[k * tails + t])));
    return new TailProbes(
        all.where(s -> errors[s] < WILD),
        all.where(s -> errors[s] < WILD && !(typical[s % tails] < limit)));
  }
}
