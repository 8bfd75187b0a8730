package io.driftbound.chain;

import io.driftbound.hamiltonian.internal.HmcTransition;
import io.driftbound.hamiltonian.internal.Integrator;
import io.driftbound.random.RandomStream;
import io.driftbound.target.Target;

/**
 * Hamiltonian Monte Carlo with unit mass: leapfrog steps, then a Metropolis test. The length of a
 * path is jittered so that it cannot match a period of the target.
 *
 * @param stepSize the largest leapfrog step
 */
public record HamiltonianMonteCarlo(Target target, double stepSize)
    implements Chain<HamiltonianMonteCarlo.Points> {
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
    // After a quarter of a standard normal target's period, a draw is independent.
    int leaps = (int) Math.min(MOST_LEAPS, Math.ceil(Math.PI / 2 / stepSize));
    HmcTransition.Outcome next =
        new HmcTransition(target, Integrator.LEAPFROG, 0)
            .from(state.positions(), state.values(), stepSize, leaps, random);
    return new Points(next.positions(), next.values(), next.acceptance());
  }
}
