package io.driftbound.assessment.internal;

import io.driftbound.certificate.Coefficient;
import io.driftbound.certificate.CredibleIntervals;
import io.driftbound.marginal.internal.DensityCurve;
import io.driftbound.marginal.internal.MarginalLaw;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * One named value under the approximation and under the exact posterior.
 *
 * @param exact its exact law, if the posterior was sampled
 * @param approximate its approximate law, unless only Monte Carlo could give that
 * @param error the best guess at its W1, by which parameters are ranked
 * @param sdError the standard error of its exact sd
 */
public record Parameter(
    Coefficient coefficient,
    CredibleIntervals intervals,
    Optional<DensityCurve> exact,
    Optional<DensityCurve> approximate,
    double error,
    OptionalDouble sdError) {
  /**
   * Keeps what reports need of two laws, with central intervals of this mass, and lets their draws
   * go.
   */
  static Parameter of(
      Coefficient coefficient,
      Optional<MarginalLaw> exact,
      Optional<MarginalLaw> approximate,
      double mass,
      double error) {
    return new Parameter(
        coefficient,
        new CredibleIntervals(
            coefficient.name(),
            exact.map(law -> interval(law, mass)),
            approximate.map(law -> interval(law, mass))),
        exact.map(DensityCurve::of),
        approximate.map(DensityCurve::of),
        error,
        exact.stream().mapToDouble(law -> 0).findAny());
  }

  Parameter withSdError(OptionalDouble found) {
    return new Parameter(coefficient, intervals, exact, approximate, error, found);
  }

  Parameter withExact(DensityCurve better) {
    return new Parameter(coefficient, intervals, Optional.of(better), approximate, error, sdError);
  }

  private static CredibleIntervals.Interval interval(MarginalLaw law, double mass) {
    double first = law.quantile((1 - mass) / 2);
    double second = law.quantile((1 + mass) / 2);
    // A control variate can make two quantiles that are very close change places.
    return new CredibleIntervals.Interval(Math.min(first, second), Math.max(first, second));
  }
}
