package io.driftbound.chain;

import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.RandomStream;
import io.driftbound.target.Target;
import java.util.Arrays;

/**
 * Hamiltonian Monte Carlo with unit mass: leapfrog steps, then a Metropolis test. The length of a
 * path is jittered so that it cannot match a period of the target.
 *
 * @param stepSize the largest leapfrog step
 */
public record HamiltonianMonteCarlo(Target target, double stepSize)
    implements Chain<HamiltonianMonteCarlo.Points> {
  /** A quarter of the period of a standard normal target, after which a draw is independent. */
  private static final double PATH_LENGTH = Math.PI / 2;

  private static final int MOST_LEAPS = 128;

  /**
   * Positions with the target's values there.
   *
   * @param acceptance the mean probability with which the last proposals were accepted
   */
  public record Points(double[][] positions, Target.Evaluation values, double acceptance)
      implements Chain.State {}

  @Override
  public Points init(double[][] positions) {
    return new Points(positions, target.evaluate(positions), 1);
  }

  @Override
  public Points step(Points state, RandomStream random) {
    int copies = state.positions().length;
    int leaps = (int) Math.min(MOST_LEAPS, Math.ceil(PATH_LENGTH / stepSize));
    double[] steps = Vectors.of(copies, c -> stepSize * (0.6 + 0.4 * random.uniform()));
    double[][] momenta = new double[copies][];
    Arrays.setAll(momenta, c -> random.normals(target.dimension()));
    double[] energy = Vectors.of(copies, c -> energy(state.values().logDensities()[c], momenta[c]));
    double[][] positions = Matrix.copyOf(state.positions()).toArray();
    Target.Evaluation values = state.values();
    for (int leap = 0; leap < leaps; leap++) {
      for (int c = 0; c < copies; c++) {
        Vectors.addScaled(momenta[c], steps[c] / 2, values.gradients()[c]);
        Vectors.addScaled(positions[c], steps[c], momenta[c]);
      }
      values = target.evaluate(positions);
      for (int c = 0; c < copies; c++) {
        Vectors.addScaled(momenta[c], steps[c] / 2, values.gradients()[c]);
      }
    }
    double acceptance = 0;
    for (int c = 0; c < copies; c++) {
      double gain = energy[c] - energy(values.logDensities()[c], momenta[c]);
      double probability = Double.isFinite(gain) ? Math.exp(Math.min(0, gain)) : 0;
      acceptance += probability / copies;
      if (random.uniform() >= probability) {
        positions[c] = state.positions()[c];
        values.logDensities()[c] = state.values().logDensities()[c];
        values.gradients()[c] = state.values().gradients()[c];
      }
    }
    return new Points(positions, values, acceptance);
  }

  private static double energy(double logDensity, double[] momentum) {
    return Vectors.dot(momentum, momentum) / 2 - logDensity;
  }
}
