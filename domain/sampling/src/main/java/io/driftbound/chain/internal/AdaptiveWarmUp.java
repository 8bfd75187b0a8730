package io.driftbound.chain.internal;

import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.internal.Chart;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.progress.Progress;
import io.driftbound.random.RandomStream;
import io.driftbound.target.Target;
import io.driftbound.target.internal.ChartedTarget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Tunes HMC for any density: its metric and path length between windows of growing length, and its
 * step size all along. The copies pool what they learn, so the windows are short.
 */
public final class AdaptiveWarmUp {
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
  private final List<Chart> bases;
  private final LinearAlgebra algebra;
  private final RandomStream random;
  private final Progress progress;
  private Chart chart;
  private JitteredHmc chain;
  private JitteredHmc.Points state;

  /**
   * A tuned chain whose copies have reached the target.
   *
   * @param chart from the chain's coordinates to the target's
   */
  public record Tuned(JitteredHmc chain, JitteredHmc.Points state, Chart chart) {}

  private AdaptiveWarmUp(
      Target target,
      Chart guess,
      double[][] starts,
      LinearAlgebra algebra,
      RandomStream random,
      Progress progress) {
    this.target = target;
    this.bases = List.of(guess, Chart.identity(target.dimension()).at(guess.origin()));
    this.algebra = algebra;
    this.random = random;
    this.progress = progress;
    this.chart = guess;
    this.chain =
        new JitteredHmc(
            new ChartedTarget(target, guess),
            0.5 / Math.pow(target.dimension(), 0.25),
            Math.PI,
            APPROACH_LEAPS);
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
    return new AdaptiveWarmUp(target, guess, starts, algebra, random, progress).run();
  }

  private Tuned run() {
    // The median of the copies' log densities has about a quarter of their sd, which is (d/2)^½.
    double noise = 0.5 + 0.7 * Math.sqrt(target.dimension() / 2.0);
    double drift = Double.POSITIVE_INFINITY;
    for (int approach = 0;
        approach < MOST_APPROACHES && (approach < 2 || drift > noise);
        approach++) {
      double before = medianHeight();
      List<JitteredHmc.Points> seen = window(APPROACH);
      recallStrays(seen.get(0), 8 * noise);
      refit(List.of(seen.get(seen.size() / 2), state), APPROACH_LEAPS);
      drift = Math.abs(medianHeight() - before);
    }
    for (int steps : WINDOWS) {
      refit(window(steps), MOST_LEAPS);
    }
    window(LAST_WINDOW);
    return new Tuned(
        chain,
        new JitteredHmc.Points(state.positions(), state.values(), state.acceptance(), 0),
        chart);
  }

  /** Takes steps while tuning their size, and returns the states after the first few. */
  private List<JitteredHmc.Points> window(int steps) {
    List<JitteredHmc.Points> seen = new ArrayList<>();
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
  private void recallStrays(JitteredHmc.Points earlier, double gap) {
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

  private void refit(List<JitteredHmc.Points> seen, int mostLeaps) {
    double[][] points =
        chart.outward(
            seen.stream().flatMap(one -> Stream.of(one.positions())).toArray(double[][]::new));
    double[][] gradients =
        chart.push(
            seen.stream()
                .flatMap(one -> Stream.of(one.values().gradients()))
                .toArray(double[][]::new));
    double[][] positions = chart.outward(state.positions());
    chart = Metric.fit(bases, points, gradients);
    if (mostLeaps == MOST_LEAPS) {
      chart = Metric.turned(chart, points, gradients, algebra);
    }
    double path = Math.PI * Math.max(1, Metric.widestSd(chart.inward(points)));
    chain = new JitteredHmc(new ChartedTarget(target, chart), chain.stepSize(), path, mostLeaps);
    state = chain.init(chart.inward(positions));
  }

  private double medianHeight() {
    double[] heights = state.values().logDensities().clone();
    Arrays.sort(heights);
    return heights[heights.length / 2];
  }
}
