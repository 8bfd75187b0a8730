package io.driftbound.approximation.internal;

import java.util.List;
import java.util.Optional;

/**
 * What is found about another program's draws beside the distances.
 *
 * @param effectiveSize the number of independent draws that they are worth, for the slowest value
 * @param tooFew whether they have mixed so badly that finding no error in them means little
 * @param marginals the comparison of each value that they hold
 */
public record DrawChecks(
    int count,
    double effectiveSize,
    boolean tooFew,
    List<Marginal> marginals,
    Optional<Figure> steinDiscrepancy) {
  /**
   * A figure beside its noise, which a perfect sample stays under as often as the run's level says.
   */
  public record Figure(double value, double noise) {
    /** Whether noise cannot explain the figure. */
    public boolean isSignificant() {
      return Math.abs(value) > noise;
    }
  }

  /**
   * One value's draws against its exact marginal, in its sds.
   *
   * @param meanError the draws' mean less the exact one
   * @param sdError the draws' sd less the exact one
   * @param w1 between the draws themselves and the sample of the posterior
   */
  public record Marginal(double effectiveSize, Figure meanError, Figure sdError, Figure w1) {}
}
