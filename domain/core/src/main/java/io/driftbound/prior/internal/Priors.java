package io.driftbound.prior.internal;

import java.util.List;
import java.util.Optional;

/**
 * All the priors of a regression.
 *
 * @param scale that of sigma or the dispersion, if that is a parameter
 * @param sd that of each sd of a group term, unless the terms have rstanarm's joint prior
 * @param statements the same for people and reports
 */
public record Priors(
    CoefficientPriors coefficients,
    Optional<PriorLaw> scale,
    Optional<PriorLaw> sd,
    List<Statement> statements) {
  /** One prior in words. */
  public record Statement(String target, String law) {}
}
