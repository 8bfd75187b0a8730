package io.driftbound.modes.internal;

import io.driftbound.linalg.internal.Chart;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.RandomStream;
import io.driftbound.target.Target;
import io.driftbound.weights.internal.Scores;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Looks for modes in the cheap places that starts near the origin do not see. */
record WiderSearch(ModeSearch search, Target density, RandomStream random) {
  /** How many times as far out as the first starts the further ones are. */
  private static final double[] SCALES = {4, 16, 64};

  /** The opposite pairs of starts at each scale, in the coordinates and again in a mode's units. */
  private static final int PAIRS = 2;

  /**
   * Where the density has fallen so many times as far as a normal one would, nothing further out is
   * tried: a mode there is unlikely, and such points can overflow a model or hang its solver.
   */
  private static final double STEEPEST = 100;

  private static final int MOST_MODES = 3;
  private static final int MOST_SWAPS = 45;
  private static final int SWAPS_CLIMBED = 2;

  /** A swap that moves a mode by fewer sds than this leaves it in its own basin. */
  private static final double APART = 4;

  /** Of an approximation's points, so many are climbed from, where the modes explain too little. */
  private static final int LANDMARKS_CLIMBED = 6;

  private static final double UNEXPLAINED = 1;

  /** Searches about the highest mode, and again whenever that has changed. */
  void aboutModes() {
    List<Summit.Peak> done = new ArrayList<>();
    while (!search.peaks().isEmpty()
        && done.size() < MOST_MODES
        && !done.contains(search.peaks().get(0))) {
      Summit.Peak peak = search.peaks().get(0);
      done.add(peak);
      outwards(peak, peak.laplace());
      if (done.size() == 1) {
        outwards(peak, Chart.identity(density.dimension()));
      }
      swaps(peak);
    }
  }

  private void outwards(Summit.Peak peak, Chart units) {
    int d = density.dimension();
    boolean[] open = new boolean[2 * PAIRS];
    Arrays.fill(open, true);
    List<double[]> starts = new ArrayList<>();
    List<double[]> slopes = new ArrayList<>();
    DoubleStream.Builder heights = DoubleStream.builder();
    double[][] rays = new double[open.length][];
    Arrays.setAll(
        rays,
        r ->
            r % 2 == 0
                ? Vectors.of(d, j -> 4 * random.uniform() - 2)
                : Vectors.scaled(-1, rays[r - 1]));
    for (double scale : SCALES) {
      int[] live = IntStream.range(0, open.length).filter(r -> open[r]).toArray();
      double[][] points =
          units.outward(
              Arrays.stream(live)
                  .mapToObj(r -> Vectors.scaled(scale, rays[r]))
                  .toArray(double[][]::new));
      Target.Evaluation found = density.evaluate(points);
      double[][] offsets = peak.laplace().inward(points);
      for (int s = 0; s < live.length; s++) {
        open[live[s]] =
            peak.value() - found.logDensities()[s]
                < STEEPEST * (1 + Vectors.dot(offsets[s], offsets[s]) / 2);
        if (open[live[s]]) {
          starts.add(points[s]);
          slopes.add(found.gradients()[s]);
          heights.add(found.logDensities()[s]);
        }
      }
    }
    search.runFrom(
        starts.toArray(double[][]::new),
        new Target.Evaluation(heights.build().toArray(), slopes.toArray(double[][]::new)),
        peak.laplace());
  }

  /**
   * Labels that can change places give a mode for each order. The nearest coordinates are tried
   * first.
   */
  private void swaps(Summit.Peak peak) {
    int d = density.dimension();
    double[] mode = peak.laplace().origin();
    Stream<double[]> pairs =
        IntStream.range(1, d)
            .boxed()
            .flatMap(gap -> IntStream.range(0, d - gap).mapToObj(j -> swapped(mode, gap, j)));
    Stream<double[]> together =
        IntStream.range(0, d > 3 ? 2 : 0)
            .mapToObj(
                first ->
                    swapped(
                        mode, 1, IntStream.iterate(first, j -> j + 1 < d, j -> j + 2).toArray()));
    double[][] all = Stream.concat(together, pairs).limit(MOST_SWAPS).toArray(double[][]::new);
    double[][] offsets = peak.laplace().inward(all);
    double[][] points =
        IntStream.range(0, all.length)
            .filter(s -> Vectors.norm(offsets[s]) > APART)
            .mapToObj(s -> all[s])
            .toArray(double[][]::new);
    Target.Evaluation found = density.evaluate(points);
    double[][] moves = peak.laplace().inward(points);
    // What a swap has kept of the density, against what moving so far would cost a normal one.
    climbFromBest(
        points,
        found,
        s -> 0.25 + (found.logDensities()[s] - peak.value()) / Vectors.dot(moves[s], moves[s]),
        SWAPS_CLIMBED,
        peak.laplace());
  }

  private static double[] swapped(double[] point, int gap, int... places) {
    double[] other = point.clone();
    for (int j : places) {
      other[j] = point[j + gap];
      other[j + gap] = point[j];
    }
    return other;
  }

  /** Climbs from those of an approximation's points whose density the known modes explain least. */
  void from(double[][] points, Chart frame) {
    Target.Evaluation found = density.evaluate(points);
    double[] explained = Vectors.of(points.length, s -> Double.NEGATIVE_INFINITY);
    for (Summit.Peak peak : search.peaks()) {
      double[][] offsets = peak.laplace().inward(points);
      Arrays.setAll(
          explained,
          s -> Math.max(explained[s], peak.value() - Vectors.dot(offsets[s], offsets[s]) / 2));
    }
    climbFromBest(
        points,
        found,
        s -> found.logDensities()[s] - explained[s] - UNEXPLAINED,
        LANDMARKS_CLIMBED,
        frame);
  }

  /** Climbs from up to so many points, those whose promise is greatest and above 0. */
  private void climbFromBest(
      double[][] points,
      Target.Evaluation found,
      IntToDoubleFunction promise,
      int count,
      Chart chart) {
    int[] best =
        IntStream.range(0, points.length)
            .filter(s -> promise.applyAsDouble(s) > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(s -> -promise.applyAsDouble(s)))
            .limit(count)
            .mapToInt(s -> s)
            .toArray();
    Scores chosen = new Scores(points, found.gradients()).at(best);
    search.runFrom(
        chosen.points(),
        new Target.Evaluation(
            Vectors.of(best.length, i -> found.logDensities()[best[i]]), chosen.gradients()),
        chart);
  }
}
