package io.driftbound.ladder.internal;

import io.driftbound.chain.internal.AdaptiveWarmUp;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.internal.Chart;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.posterior.internal.Modes;
import io.driftbound.posterior.internal.OwnCoordinates;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.progress.Progress;
import io.driftbound.random.RandomStream;
import io.driftbound.target.Target;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Where HMC's copies start on an arbitrary density, and its tuning from there. */
public final class HmcStarts {
  /**
   * A mode with this share of the evidence gets a copy, so that R-hat shows if it is never left.
   */
  private static final double LEAST_SHARE = 1e-3;

  private HmcStarts() {}

  /** Tunes an even number of copies in the model's own coordinates. */
  public static AdaptiveWarmUp.Tuned tune(
      Posterior posterior,
      int copies,
      LinearAlgebra algebra,
      RandomStream random,
      Progress progress) {
    OwnCoordinates own = posterior.capability(OwnCoordinates.class).orElseThrow();
    Modes modes = posterior.capability(Modes.class).orElseThrow();
    double[][] starts =
        modes.all().isEmpty()
            ? IntStream.range(0, copies)
                .mapToObj(c -> modes.starts().get(c % modes.starts().size()))
                .toArray(double[][]::new)
            : aboutModes(posterior.frame().density(), modes.all(), copies, random);
    return AdaptiveWarmUp.tune(own.density(), own.frame(), starts, algebra, random, progress);
  }

  /**
   * Draws of the Laplace approximations, each drawn in until the density there is not absurdly low.
   */
  private static double[][] aboutModes(
      Target density, List<Modes.Mode> modes, int copies, RandomStream random) {
    int d = density.dimension();
    List<Modes.Mode> large = modes.stream().filter(mode -> mode.share() >= LEAST_SHARE).toList();
    double[] shares =
        Weights.fromLogs(large.stream().mapToDouble(mode -> Math.log(mode.share())).toArray());
    int[] chosen = Resampling.systematic(shares, copies, random);
    Resampling.shuffle(chosen, random);
    IntFunction<Chart> home = c -> large.get(c < large.size() ? c : chosen[c]).laplace();
    double[][] offsets = new double[copies][];
    Arrays.setAll(offsets, c -> random.normals(d));
    double floor = density.evaluate(new double[1][d]).logDensities()[0] - 30 - 2.0 * d;
    double[][] points = new double[copies][];
    for (int attempt = 0; attempt < 30; attempt++) {
      Arrays.setAll(points, c -> home.apply(c).outward(new double[][] {offsets[c]})[0]);
      double[] heights = density.evaluate(points).logDensities();
      if (Arrays.stream(heights).allMatch(height -> height > floor)) {
        break;
      }
      Arrays.setAll(
          offsets, c -> heights[c] > floor ? offsets[c] : Vectors.scaled(0.5, offsets[c]));
    }
    return points;
  }
}
