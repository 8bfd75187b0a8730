package io.driftbound.prior.internal;

import io.driftbound.linalg.internal.AffineMap;
import java.util.List;
import java.util.Optional;

/**
 * All the priors of a regression.
 *
 * @param scale that of sigma or the dispersion, if that is a parameter
 * @param sd that of each sd of a group term, unless the terms have rstanarm's joint prior
 * @param asCoded whether that joint prior follows rstanarm's code, and not its manual
 * @param statements the same for people and reports
 */
public record Priors(
    CoefficientPriors coefficients,
    Optional<PriorLaw> scale,
    Optional<PriorLaw> sd,
    boolean asCoded,
    List<Statement> statements) {
  /** The same priors as a function of z, where the coefficients' coordinates are map(z). */
  public Priors through(AffineMap map) {
    return new Priors(coefficients.through(map), scale, sd, asCoded, statements);
  }

  /**
   * How many observations fix the scale: the rows, and as many more as a light-tailed prior on it
   * is worth. A known scale is as if they were infinitely many.
   */
  public double scaleWitnesses(double rows) {
    if (scale.isEmpty()) {
      return Double.POSITIVE_INFINITY;
    }
    return rows
        + scale
            .filter(law -> law instanceof PriorLaw.Normal || law instanceof PriorLaw.GammaLaw)
            .flatMap(PriorLaw::likeness)
            .map(like -> Math.pow(like.mean() / like.sd(), 2) / 2)
            .orElse(0.0);
  }

  /** One prior in words. */
  public record Statement(String target, String law) {}
}
