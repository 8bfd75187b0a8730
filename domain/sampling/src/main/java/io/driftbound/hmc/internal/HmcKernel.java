package io.driftbound.hmc.internal;

import io.driftbound.chain.Chain;
import io.driftbound.hamiltonian.internal.HmcTransition;
import io.driftbound.hamiltonian.internal.Integrator;
import io.driftbound.linalg.internal.Transformation;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.RandomStream;
import io.driftbound.target.Target;
import io.driftbound.target.internal.TransformedTarget;
import io.driftbound.weights.internal.Scores;
import java.util.stream.IntStream;

/**
 * Hamiltonian Monte Carlo whose paths are of random length, so that it suits directions of every
 * width up to the widest. All the copies take as many leaps, so each leap is one batch. Its
 * positions are in the coordinates of a map, so a better sampler is a better map.
 *
 * @param longestPath nearly half the period along the widest direction
 */
public record HmcKernel(
    Target target, Transformation map, double stepSize, double longestPath, Effort effort)
    implements Chain<HmcKernel.Points> {
  /** The mean share of the step size that a jittered step has. */
  private static final double MEAN_STEP = 0.8;

  private static final double SHORTEST_SHARE = 0.25;
  private static final double FEW_STEPS = 3.2;

  /** A tight path's steps are shortened to fit it, and so may start from more than that mean. */
  private static final double TIGHT_STEP = 0.9;

  /** The most steps that a path may have, and how often each may be halved. */
  public record Effort(int mostLeaps, int mostHalvings) {}

  /**
   * Positions with the target's values there.
   *
   * @param acceptance the mean probability with which the last proposals were accepted
   * @param splitShare the share of their steps that were halved
   * @param deepest the most times that any step has been halved so far
   * @param divergences how many paths have diverged so far
   */
  public record Points(
      double[][] positions,
      Target.Evaluation values,
      double acceptance,
      double splitShare,
      int deepest,
      int divergences)
      implements Chain.State {
    /** The positions with their gradients. */
    Scores scores() {
      return new Scores(positions, values.gradients());
    }

    /** The copies at some places. */
    Points at(int[] places) {
      Scores chosen = scores().at(places);
      double[] heights = Vectors.of(places.length, c -> values.logDensities()[places[c]]);
      return new Points(
          chosen.points(),
          new Target.Evaluation(heights, chosen.gradients()),
          acceptance,
          splitShare,
          deepest,
          divergences);
    }

    /** The same state, with no divergences counted. */
    Points afresh() {
      return new Points(positions, values, acceptance, splitShare, 0, 0);
    }
  }

  @Override
  public Points init(double[][] positions) {
    return new Points(
        positions, new TransformedTarget(target, map).evaluate(positions), 1, 0, 0, 0);
  }

  @Override
  public Points step(Points state, RandomStream random) {
    double place = random.uniform();
    int leaps = leaps(place);
    double step = isTight() ? tightPath(place) / leaps / MEAN_STEP : stepSize;
    HmcTransition.Outcome next =
        new HmcTransition(
                new TransformedTarget(target, map), Integrator.ROTATION, effort.mostHalvings())
            .from(state.positions(), state.values(), step, leaps, random);
    return new Points(
        next.positions(),
        next.values(),
        next.acceptance(),
        next.splitShare(),
        Math.max(state.deepest(), next.deepest()),
        state.divergences() + next.divergences());
  }

  /** The gradients that one step of one copy takes, on average. */
  public double meanLeaps() {
    return IntStream.range(0, 10).map(k -> leaps((k + 0.5) / 10)).average().orElseThrow();
  }

  /** The steps of a path at some place, from 0 to 1, in the range of their lengths. */
  private int leaps(double place) {
    return (int)
        Math.ceil(
            isTight()
                ? tightPath(place) / (TIGHT_STEP * stepSize)
                : (SHORTEST_SHARE + (1 - SHORTEST_SHARE) * place) * longestLeaps());
  }

  /**
   * Whether so few steps span the widest direction that none can be much narrower. A quarter of a
   * period then gives a fresh draw, where a path of any other length repeats some of each square.
   */
  private boolean isTight() {
    return longestPath < FEW_STEPS * stepSize;
  }

  private double tightPath(double place) {
    return longestPath * (0.5 + 0.25 * place);
  }

  /** This chain with its step size multiplied. */
  public HmcKernel withStepTimes(double factor) {
    return new HmcKernel(target, map, factor * stepSize, longestPath, effort);
  }

  /** This chain with other limits on its work. */
  public HmcKernel with(Effort other) {
    return new HmcKernel(target, map, stepSize, longestPath, other);
  }

  private double longestLeaps() {
    return Math.min(effort.mostLeaps(), longestPath / (MEAN_STEP * stepSize));
  }
}
