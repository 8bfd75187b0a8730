package io.driftbound.hmc.internal;

import io.driftbound.linalg.internal.Vectors;
import io.driftbound.chain.Chain;
import io.driftbound.hamiltonian.internal.HmcTransition;
import io.driftbound.hamiltonian.internal.Integrator;
import io.driftbound.linalg.internal.Transformation;
import io.driftbound.random.RandomStream;
import io.driftbound.target.Target;
import io.driftbound.target.internal.TransformedTarget;
import io.driftbound.weights.internal.Scores;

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

  /** The most steps that a path may have, and how often each may be halved. */
  public record Effort(int mostLeaps, int mostHalvings) {}

  /**
   * Positions with the target's values there.
   *
   * @param acceptance the mean probability with which the last proposals were accepted
   * @param splitShare the share of their steps that were halved
   * @param divergences how many paths have diverged so far
   */
  public record Points(
      double[][] positions,
      Target.Evaluation values,
      double acceptance,
      double splitShare,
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
          chosen.points(), new Target.Evaluation(heights, chosen.gradients()), acceptance, splitShare, divergences);
    }

    /** The same state, with no divergences counted. */
    Points afresh() {
      return new Points(positions, values, acceptance, splitShare, 0);
    }
  }

  @Override
  public Points init(double[][] positions) {
    return new Points(positions, new TransformedTarget(target, map).evaluate(positions), 1, 0, 0);
  }

  @Override
  public Points step(Points state, RandomStream random) {
    int leaps =
        (int)
            Math.ceil((SHORTEST_SHARE + (1 - SHORTEST_SHARE) * random.uniform()) * longestLeaps());
    HmcTransition.Outcome next =
        new HmcTransition(
                new TransformedTarget(target, map), Integrator.ROTATION, effort.mostHalvings())
            .from(state.positions(), state.values(), stepSize, leaps, random);
    return new Points(
        next.positions(),
        next.values(),
        next.acceptance(),
        next.splitShare(),
        state.divergences() + next.divergences());
  }

  /** The gradients that one step of one copy takes, on average. */
  public double meanLeaps() {
    return (1 + SHORTEST_SHARE) / 2 * longestLeaps() + 0.5;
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
