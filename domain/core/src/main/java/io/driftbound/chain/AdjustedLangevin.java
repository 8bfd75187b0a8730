package io.driftbound.chain;

import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.RandomStream;
import io.driftbound.target.Target;
import java.util.Arrays;

/**
 * MALA: ULA's step as a proposal, then a Metropolis test. It leaves the target unchanged whatever
 * the step sizes, and cannot diverge.
 *
 * @param curvatures for each coordinate a λ, by which the proposal's variance is narrowed from 2γ
 *     to γ(2 − γλ). A Gaussian target with these curvatures then rejects nothing. Plain MALA has
 *     zeros.
 */
public record AdjustedLangevin(Target target, StepSizes sizes, double[] curvatures)
    implements Chain<AdjustedLangevin.Points> {
  /** The least 2 − γλ used, which keeps the variance positive for a step that overshoots. */
  private static final double NARROWEST = 0.1;

  /**
   * Positions with the target's values there, after so many steps.
   *
   * @param acceptance the mean probability with which the last proposals were accepted
   */
  public record Points(
      double[][] positions, Target.Evaluation values, long steps, double acceptance)
      implements Chain.State {}

  /** Plain MALA. */
  public AdjustedLangevin(Target target, StepSizes sizes) {
    this(target, sizes, new double[target.dimension()]);
  }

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
    double[] sds =
        Vectors.of(
            curvatures.length,
            j -> Math.sqrt(size * Math.max(NARROWEST, 2 - size * curvatures[j])));
    Arrays.setAll(
        to,
        c ->
            Vectors.of(
                sds.length,
                j -> from[c][j] + size * here.gradients()[c][j] + sds[j] * noise[c][j]));
    Target.Evaluation there = target.evaluate(to);
    double acceptance = 0;
    for (int c = 0; c < to.length; c++) {
      double gain = there.logDensities()[c] - here.logDensities()[c];
      for (int j = 0; j < sds.length; j++) {
        // The ξ that would lead back, but for its sign.
        double back =
            noise[c][j] + size * (here.gradients()[c][j] + there.gradients()[c][j]) / sds[j];
        gain += (noise[c][j] * noise[c][j] - back * back) / 2;
      }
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
