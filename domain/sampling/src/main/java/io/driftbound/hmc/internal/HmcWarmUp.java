package io.driftbound.hmc.internal;

import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.internal.Chart;
import io.driftbound.linalg.internal.Transformation;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.maps.internal.Maps;
import io.driftbound.maps.internal.Scores;
import io.driftbound.progress.Progress;
import io.driftbound.random.RandomStream;
import io.driftbound.target.Target;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Tunes HMC for any density: its map and path length between windows of growing length, and its
 * step size all along. The copies pool what they learn, so the windows are short.
 */
public final class HmcWarmUp {
  /** How many copies are tuned together. */
  public static final int COPIES = 32;

  /** The steps of the first window, which is repeated until the copies have stopped drifting. */
  private static final int APPROACH = 10;

  private static final int MOST_APPROACHES = 20;
  private static final int[] WINDOWS = {15, 30};
  private static final int LAST_WINDOW = 25;
  private static final int APPROACH_LEAPS = 64;
  private static final int MOST_LEAPS = 512;

  /** Higher than is fastest, since an error in the tails matters more here than speed. */
  private static final double ACCEPTANCE = 0.88;

  private final Target target;
  private final Chart guess;
  private final LinearAlgebra algebra;
  private final RandomStream random;
  private final Progress progress;

  private HmcKernel chain;
  private HmcKernel.Points state;

  /** A tuned chain whose copies have reached the target. */
  public record Tuned(HmcKernel chain, HmcKernel.Points state) {}

  private HmcWarmUp(
      Target target,
      Chart guess,
      double[][] starts,
      LinearAlgebra algebra,
      RandomStream random,
      Progress progress) {
    this.target = target;
    this.guess = guess;
    this.algebra = algebra;
    this.random = random;
    this.progress = progress;

    this.chain =
        new HmcKernel(
            target, guess, 0.5 / Math.pow(target.dimension(), 0.25), Math.PI, APPROACH_LEAPS);
    this.state = chain.init(starts);
  }

  /**
   * Runs the copies from their starts.
   *
   * @param guess coordinates in which the target may be about N(0, I)
   * @param starts an even number of points in those, each with a density
   */
  public static Tuned tune(
      Target target,
      Chart guess,
      double[][] starts,
      LinearAlgebra algebra,
      RandomStream random,
      Progress progress) {
    return new HmcWarmUp(target, guess, starts, algebra, random, progress).run();
  }

  private Tuned run() {
    // The median of the copies' log densities has about a quarter of their sd, which is (d/2)^½.
    double noise = 0.5 + 0.7 * Math.sqrt(target.dimension() / 2.0);
    double drift = Double.POSITIVE_INFINITY;
    for (int approach = 0;
        approach < MOST_APPROACHES && (approach < 2 || drift > noise);
        approach++) {
      double before = medianHeight();
      List<HmcKernel.Points> seen = window(APPROACH);
      recallStrays(seen.get(0), 8 * noise);
      Scores scores = scores(List.of(seen.get(seen.size() / 2), state));
      adopt(Maps.simplest(scores, guess), scores, APPROACH_LEAPS);
      drift = Math.abs(medianHeight() - before);
    }
    for (int steps : WINDOWS) {
      Scores scores = scores(window(steps));
      adopt(Maps.best(scores, guess, algebra), scores, MOST_LEAPS);
    }
    window(LAST_WINDOW);
    return new Tuned(chain, state.afresh());
  }

  /** Takes steps while tuning their size, and returns the states after the first few. */
  private List<HmcKernel.Points> window(int steps) {
    List<HmcKernel.Points> seen = new ArrayList<>();
    for (int i = 0, refusals = 0; i < steps; i++) {
      progress.report("Tuning HMC", 0, 0);
      double acceptance = advance();
      while (acceptance < 0.2 && refusals++ < 20) {
        chain = chain.withStepTimes(0.3);
        acceptance = advance();
      }
      double factor = Math.exp((acceptance - ACCEPTANCE) * 3 / Math.sqrt(2.0 + i));
      // Steps that are nearly all accepted may be far too small, and that gain would be slow.
      chain =
          chain.withStepTimes(
              Math.min(1.3 / chain.stepSize(), acceptance > 0.99 && i < steps / 2 ? 1.6 : factor));
      if (i >= steps / 4) {
        seen.add(state);
      }
    }
    return seen;
  }

  /**
   * Takes a step, and returns the acceptance to tune by. If many leaps keep the energy of every
   * path but those that diverge, these have met a wall, and still shorter steps would meet it too.
   */
  private double advance() {
    int before = state.divergences();
    state = chain.step(state, random);
    double survivors = 1 - (double) (state.divergences() - before) / state.positions().length;
    boolean walled =
        survivors > 0.3
            && survivors < 1
            && state.acceptance() > 0.995 * survivors
            && chain.meanLeaps() > 20;
    return walled ? Math.max(ACCEPTANCE, state.acceptance()) : state.acceptance();
  }

  /** A copy that is stuck far under the rest has only started badly, and joins the highest. */
  private void recallStrays(HmcKernel.Points earlier, double gap) {
    double[] heights = state.values().logDensities();
    double floor = medianHeight() - gap;
    int highest = Vectors.placeOfMax(heights);
    double[][] positions = new double[heights.length][];
    Arrays.setAll(
        positions,
        c ->
            state
                .positions()[
                heights[c] < floor && heights[c] < earlier.values().logDensities()[c] + gap
                    ? highest
                    : c]);
    state = chain.init(positions);
  }

  private Scores scores(List<HmcKernel.Points> seen) {
    return Scores.joined(seen.stream().map(HmcKernel.Points::scores).toList()).outward(chain.map());
  }

  /** Moves the copies into a map's coordinates, with paths that span its widest direction. */
  private void adopt(Transformation map, Scores scores, int mostLeaps) {
    double[][] positions = chain.map().outward(state.positions());
    double path = Math.PI * Math.max(1, scores.inward(map).widestSd());
    chain = new HmcKernel(target, map, chain.stepSize(), path, mostLeaps);
    state = chain.init(map.inward(positions));
  }

  private double medianHeight() {
    double[] heights = state.values().logDensities().clone();
    Arrays.sort(heights);
    return heights[heights.length / 2];
  }
}
