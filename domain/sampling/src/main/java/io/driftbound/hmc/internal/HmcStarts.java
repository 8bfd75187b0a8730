package io.driftbound.hmc.internal;

import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.internal.Chart;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.posterior.internal.Modes;
import io.driftbound.posterior.internal.OwnCoordinates;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.progress.Progress;
import io.driftbound.random.RandomStream;
import io.driftbound.target.Target;
import io.driftbound.target.internal.TransformedTarget;
import io.driftbound.weights.internal.Resampling;
import io.driftbound.weights.internal.Weights;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where HMC runs on a posterior, and where its copies start. It runs in the model's own coordinates
 * if it can, since a sparse model is simplest there, and otherwise in the frame.
 *
 * @param frame from the frame to the target's coordinates
 * @param homes Gaussians in the frame
 */
public record HmcStarts(Target target, Chart frame, List<Modes.Mode> homes) {
  /**
   * A home with this share of the evidence gets a copy, so that R-hat shows if it is never left.
   */
  private static final double LEAST_SHARE = 1e-3;

  /** Those of any posterior. */
  public static HmcStarts of(Posterior posterior) {
    int d = posterior.frame().dimension();
    List<Modes.Mode> homes =
        posterior
            .capability(Modes.class)
            .map(Modes::starts)
            .orElse(List.of(Modes.Mode.standard(new double[d])))
            .stream()
            .filter(home -> home.share() >= LEAST_SHARE)
            .toList();
    return posterior
        .capability(OwnCoordinates.class)
        .map(own -> new HmcStarts(own.density(), own.frame(), homes))
        .orElseGet(() -> new HmcStarts(posterior.frame().density(), Chart.identity(d), homes));
  }

  /** Tunes an even number of copies. */
  public HmcWarmUp.Tuned tune(
      int copies, LinearAlgebra algebra, RandomStream random, Progress progress) {
    return HmcWarmUp.tune(target, frame, points(copies, random), algebra, random, progress);
  }

  /** Draws of the homes, each drawn in until the density there is not absurdly low. */
  private double[][] points(int copies, RandomStream random) {
    Target density = new TransformedTarget(target, frame);
    int d = density.dimension();
    double[] shares =
        Weights.fromLogs(homes.stream().mapToDouble(home -> Math.log(home.share())).toArray());
    int[] chosen = Resampling.systematic(shares, copies, random);
    Resampling.shuffle(chosen, random);
    Arrays.setAll(chosen, c -> c < homes.size() ? c : chosen[c]);
    double[] tops =
        density
            .evaluate(homes.stream().map(home -> home.laplace().origin()).toArray(double[][]::new))
            .logDensities();
    double[][] offsets = new double[copies][];
    Arrays.setAll(offsets, c -> random.normals(d));
    double[][] points = new double[copies][];
    for (int attempt = 0; attempt < 30; attempt++) {
      Arrays.setAll(
          points, c -> homes.get(chosen[c]).laplace().outward(new double[][] {offsets[c]})[0]);
      double[] heights = density.evaluate(points).logDensities();
      int[] low =
          IntStream.range(0, copies)
              .filter(c -> !(heights[c] > tops[chosen[c]] - 30 - 2.0 * d))
              .toArray();
      if (low.length == 0) {
        break;
      }
      Arrays.stream(low).forEach(c -> offsets[c] = Vectors.scaled(0.5, offsets[c]));
    }
    return points;
  }
}
