package io.driftbound.hamiltonian.internal;

import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.RandomStream;
import io.driftbound.target.Target;
import java.util.Arrays;

/** One transition of HMC for every copy: fresh momenta, leapfrog steps, then a Metropolis test. */
public final class Leapfrog {
  /** A quarter of the period of a standard normal target, after which a draw is independent. */
  private static final double QUARTER_PERIOD = Math.PI / 2;

  private static final int MOST_LEAPS = 128;

  /** A path whose energy has risen by this much has diverged, as in Stan. */
  private static final double DIVERGENT = 1000;

  private Leapfrog() {}

  /**
   * Where the copies are after a transition.
   *
   * @param acceptance the mean probability with which the proposals were accepted
   * @param divergences how many paths diverged
   */
  public record Transition(
      double[][] positions, Target.Evaluation values, double acceptance, int divergences) {}

  /** A transition over about a quarter period, with steps jittered under the size given. */
  public static Transition transition(
      Target target,
      double[][] from,
      Target.Evaluation there,
      double stepSize,
      RandomStream random) {
    return transition(
        target,
        from,
        there,
        stepSize,
        (int) Math.min(MOST_LEAPS, Math.ceil(QUARTER_PERIOD / stepSize)),
        random);
  }

  /** A transition of so many leaps. A path that has diverged goes on as NaN, and is refused. */
  public static Transition transition(
      Target target,
      double[][] from,
      Target.Evaluation there,
      double stepSize,
      int leaps,
      RandomStream random) {
    int copies = from.length;
    double[] steps = Vectors.of(copies, c -> stepSize * (0.6 + 0.4 * random.uniform()));
    double[][] momenta = new double[copies][];
    Arrays.setAll(momenta, c -> random.normals(target.dimension()));
    double[] energy = Vectors.of(copies, c -> energy(there.logDensities()[c], momenta[c]));
    double[][] positions = Matrix.copyOf(from).toArray();
    Target.Evaluation values = there;
    for (int leap = 0; leap < leaps; leap++) {
      for (int c = 0; c < copies; c++) {
        Vectors.addScaled(momenta[c], steps[c] / 2, values.gradients()[c]);
        Vectors.addScaled(positions[c], steps[c], momenta[c]);
      }
      values = target.evaluate(positions);
      for (int c = 0; c < copies; c++) {
        Vectors.addScaled(momenta[c], steps[c] / 2, values.gradients()[c]);
        if (energy(values.logDensities()[c], momenta[c]) > energy[c] + DIVERGENT) {
          Arrays.fill(momenta[c], Double.NaN);
        }
      }
    }
    double acceptance = 0;
    int divergences = 0;
    for (int c = 0; c < copies; c++) {
      double gain = energy[c] - energy(values.logDensities()[c], momenta[c]);
      double probability = Double.isFinite(gain) ? Math.exp(Math.min(0, gain)) : 0;
      acceptance += probability / copies;
      divergences += gain > -DIVERGENT ? 0 : 1;
      if (random.uniform() >= probability) {
        positions[c] = from[c];
        values.logDensities()[c] = there.logDensities()[c];
        values.gradients()[c] = there.gradients()[c];
      }
    }
    return new Transition(positions, values, acceptance, divergences);
  }

  private static double energy(double logDensity, double[] momentum) {
    return Vectors.dot(momentum, momentum) / 2 - logDensity;
  }
}
