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
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where HMC runs on a posterior, and where its copies start. It runs in the model's own coordinates
 * if it can, since a sparse model is simplest there, and otherwise in the frame.
 *
 * @param frame from the frame to the target's coordinates
 * @param homes Gaussians in the frame
 * @param foothills points of the target to try as well, if the mass is not at the homes
 * @param running copies that have been started already. Without homes, they are all that there is.
 */
public record HmcStarts(
    Target target,
    Chart frame,
    List<Modes.Mode> homes,
    List<double[]> foothills,
    Optional<HmcWarmUp> running) {
  /** Copies that still drift from their homes after so many windows have far to go. */
  private static final int PATIENCE = 3;

  /**
   * A home with this share of the evidence gets a copy, so that R-hat shows if it is never left.
   */
  private static final double LEAST_SHARE = 1e-3;

  private static final int MOST_HOMES = 20;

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

    Optional<HmcWarmUp> running = posterior.capability(WarmChains.class).map(WarmChains::warmUp);
    return posterior
        .capability(OwnCoordinates.class)
        .map(own -> new HmcStarts(own.density(), own.frame(), homes, own.foothills(), running))
        .orElseGet(
            () ->
                new HmcStarts(
                    posterior.frame().density(), Chart.identity(d), homes, List.of(), running));
  }

  /** Copies at some points of a target of whose scales nothing is known. */
  public static HmcWarmUp cold(
      Target target,
      List<double[]> points,
      LinearAlgebra algebra,
      RandomStream random,
      Progress progress) {
    double[][] starts = new double[HmcWarmUp.FIRST_COPIES][];
    Arrays.setAll(starts, c -> points.get(c % points.size()));
    return new HmcWarmUp(
        target, Chart.identity(target.dimension()), starts, algebra, random, progress);
  }

  /**
   * Tunes at least so many copies.
   *
   * @param heavy points of the frame at which an earlier sample found mass
   */
  public HmcWarmUp.Tuned tune(
      int copies, double[][] heavy, LinearAlgebra algebra, RandomStream random, Progress progress) {
    if (homes.isEmpty()) {
      return running.orElseThrow().tune(copies, frame.outward(heavy));
    }
    int first = Math.max(HmcWarmUp.FIRST_COPIES, Math.min(MOST_HOMES, homes.size()));
    double[][] starts = points(first, random);
    HmcWarmUp warmUp = new HmcWarmUp(target, frame, starts, algebra, random, progress);
    warmUp.approach(1);
    double atHome = warmUp.level();
    if (warmUp.approach(PATIENCE - 1).isEmpty() && !foothills.isEmpty()) {
      HmcWarmUp other = cold(target, foothills, algebra, random, progress);
      other.approach(PATIENCE);
      warmUp = other.level() > warmUp.level() ? other : warmUp;
    }
    warmUp.approach();
    if (running.isPresent()) {
      HmcWarmUp other = running.get();
      warmUp = other.isLearnt() ? other.meet(warmUp) : warmUp.meet(other);
      warmUp.approach();
    }
    if (warmUp.level() > warmUp.farAbove(atHome)) {
      return warmUp.tune(copies, new double[0][]);
    }
    // The approach may have left a home for a wider one, and each of several must keep a copy.
    int rivals = homes.size() > 1 ? homes.size() : 0;
    double[][] joiners =
        Stream.concat(Stream.of(heavy), Stream.of(starts).limit(rivals)).toArray(double[][]::new);
    return warmUp.tune(copies, frame.outward(joiners));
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
