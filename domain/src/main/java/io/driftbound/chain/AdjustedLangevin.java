package io.driftbound.chain;

import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.RandomStream;
import io.driftbound.target.Target;
import java.util.Arrays;

/**
 * MALA: ULA's step as a proposal, then a Metropolis test. It leaves the target unchanged whatever
 * the step sizes, and cannot diverge.
 */
public record AdjustedLangevin(Target target, StepSizes sizes)
    implements Chain<AdjustedLangevin.Points> {
  /**
   * Positions with the target's values there, after so many steps.
   *
   * @param acceptance the mean probability with which the last proposals were accepted
   */
  public record Points(
      double[][] positions, Target.Evaluation values, long steps, double acceptance)
      implements Chain.State {}

  @Override
  public Points init(double[][] positions) {
    return new Points(Matrix.copyOf(positions).toArray(), target.evaluate(positions), 0, 1);
  }

  @Override
  public Points step(Points state, RandomStream random) {
    return step(state, Noise.like(state.positions(), random), random);
  }

  /** A step with the given ξ for each copy, by which chains are run side by side on one noise. */
  public Points step(Points state, double[][] noise, RandomStream random) {
    double size = sizes.at(state.steps() + 1);
    double[][] from = state.positions();
    Target.Evaluation here = state.values();
    double[][] to = new double[from.length][];
    Arrays.setAll(to, c -> Noise.euler(from[c], here.gradients()[c], size, noise[c]));
    Target.Evaluation there = target.evaluate(to);
    double acceptance = 0;
    for (int c = 0; c < to.length; c++) {
      // The ξ that would lead back, but for its sign.
      double[] back =
          Vectors.plus(
              noise[c],
              Math.sqrt(size / 2),
              Vectors.plus(here.gradients()[c], there.gradients()[c]));
      double gain =
          there.logDensities()[c]
              - here.logDensities()[c]
              + (Vectors.dot(noise[c], noise[c]) - Vectors.dot(back, back)) / 2;
      double probability = Double.isFinite(gain) ? Math.exp(Math.min(0, gain)) : 0;
      acceptance += probability / to.length;
      if (random.uniform() >= probability) {
        to[c] = from[c];
        there.logDensities()[c] = here.logDensities()[c];
        there.gradients()[c] = here.gradients()[c];
      }
    }
    return new Points(to, there, state.steps() + 1, acceptance);
  }
}
