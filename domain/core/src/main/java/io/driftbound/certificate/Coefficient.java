package io.driftbound.certificate;

import java.util.Optional;

/**
 * One coefficient under the approximation and under the exact posterior.
 *
 * @param approximateMean NaN, as is the sd, for the Laplace approximation of a posterior with no
 *     mode
 * @param exact the exact posterior's moments, unless no Monte Carlo was run
 * @param w1 the distance between the two marginals, in the certificate's units of posterior sds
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
