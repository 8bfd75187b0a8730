package io.driftbound.posterior.internal;

import io.driftbound.failure.InputException;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Chart;
import io.driftbound.linalg.internal.Inverse;
import io.driftbound.linalg.internal.Vectors;
import java.util.List;
import java.util.Optional;

/**
 * The capability of a posterior whose mass had to be searched for: what that search found.
 *
 * @param all the modes that matter, highest first; the frame is at the first
 * @param absence why there is no mode, if there is none
 * @param starts points in the frame at which the density has a value
 * @param heavyTails the named values that move along a tail too heavy to have a variance
 */
public record Modes(
    List<Mode> all, Optional<String> absence, List<double[]> starts, List<String> heavyTails) {
  /**
   * One mode.
   *
   * @param laplace from N(0, I) to its Laplace approximation, in the frame
   * @param logVolume the log of that map's determinant
   * @param share its share of the Laplace evidence
   */
  public record Mode(Chart laplace, double logVolume, double share) {
    /** The same with another share. */
    public Mode withShare(double other) {
      return new Mode(laplace, logVolume, other);
    }

    /**
     * The Gaussian with these moments in this one's coordinates, or this one if they are no
     * Gaussian's.
     */
    public Mode moved(double[] mean, Matrix covariance, LinearAlgebra algebra) {
      return algebra
          .cholesky(covariance)
          .map(
              root ->
                  new Mode(
                      laplace
                          .then(new Chart.Dense(root, Inverse.of(root)))
                          .at(laplace.outward(new double[][] {mean})[0]),
                      logVolume
                          + Vectors.sum(Vectors.of(mean.length, j -> Math.log(root.get(j, j)))),
                      share))
          .orElse(this);
    }
  }

  /** Refuses a posterior that has no Laplace approximation. */
  public static void requireOne(Posterior posterior) {
    Optional<String> absence = posterior.capability(Modes.class).flatMap(Modes::absence);
    if (absence.isPresent()) {
      throw new InputException(
          absence.get()
              + " So there is no Laplace approximation. Write the model in other coordinates, as"
              + " with uncentred effects; or give another approximation, with --draws or"
              + " --gaussian-fit.");
    }
  }
}
