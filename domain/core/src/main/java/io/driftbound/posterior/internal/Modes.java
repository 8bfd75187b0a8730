package io.driftbound.posterior.internal;

import io.driftbound.failure.InputException;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Chart;
import io.driftbound.linalg.internal.Inverse;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.remedy.internal.Argument;
import java.util.List;
import java.util.Optional;

/**
 * The capability of a posterior whose mass had to be searched for: what that search found.
 *
 * @param all the joint modes that matter, highest first; the frame is at the first
 * @param absence why there is no Laplace approximation, if there is none
 * @param starts Gaussians in the frame about which chains may start
 * @param heavyTails the named values that move along a tail too heavy to have a variance
 */
public record Modes(
    List<Mode> all, Optional<String> absence, List<Mode> starts, List<String> heavyTails)
    implements Capability {
  /**
   * One mode.
   *
   * @param laplace from N(0, I) to its Laplace approximation, in the frame
   * @param logVolume the log of that map's determinant
   * @param share its share of the Laplace evidence
   */
  public record Mode(Chart laplace, double logVolume, double share) {
    /** N(centre, I), with all the mass. */
    public static Mode standard(double[] centre) {
      return new Mode(Chart.identity(centre.length).at(centre), 0, 1);
    }

    /** The same, so many times as wide. */
    public Mode widened(double factor) {
      int d = laplace.origin().length;
      return new Mode(
          laplace.stretched(Vectors.of(d, j -> factor)), logVolume + d * Math.log(factor), share);
    }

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

  /** The same modes, with other values along heavy tails. */
  public Modes withHeavyTails(List<String> names) {
    return new Modes(all, absence, starts, names);
  }

  /** The named values along which a posterior is known to have no variance. */
  public static List<String> heavyTailsOf(Posterior posterior) {
    return posterior.capability(Modes.class).map(Modes::heavyTails).orElse(List.of());
  }

  /** Refuses a posterior that has no Laplace approximation. */
  public static void requireOne(Posterior posterior) {
    Optional<String> absence = posterior.capability(Modes.class).flatMap(Modes::absence);
    if (absence.isPresent()) {
      throw new InputException(
          absence.get()
              + " So there is no Laplace approximation. Write the model in other coordinates, as"
              + " with uncentred effects; or give another approximation, with "
              + Argument.DRAWS
              + " or "
              + Argument.GAUSSIAN_FIT
              + ".");
    }
  }
}
