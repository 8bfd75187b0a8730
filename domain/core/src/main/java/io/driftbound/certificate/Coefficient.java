package io.driftbound.certificate;

import java.util.Optional;

/**
 * One coefficient under the approximation and under the exact posterior.
 *
 * @param exact the exact posterior's moments, unless no Monte Carlo was run
 * @param w1 the distance between the two marginals, in sds of the Laplace approximation
 */
public record Coefficient(
    String name,
    double approximateMean,
    double approximateSd,
    Optional<Moments> exact,
    Bracket w1) {

  /** An estimated mean and sd, with the Monte Carlo standard error of the mean. */
  public record Moments(double mean, double sd, double meanError) {}
}
