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
 * @param exact its exact law, if it is one of the few that are plotted
 * @param approximate its approximate law, likewise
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
  /** Keeps two laws' central intervals of this mass, and lets their draws go. */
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
        Optional.empty(),
        Optional.empty(),
        error,
        exact.stream().mapToDouble(law -> 0).findAny());
  }

  Parameter withSdError(OptionalDouble found) {
    return new Parameter(coefficient, intervals, exact, approximate, error, found);
  }

  Parameter plotted(Optional<MarginalLaw> exactLaw, Optional<MarginalLaw> approximateLaw) {
    return new Parameter(
        coefficient,
        intervals,
        exactLaw.map(DensityCurve::of),
        approximateLaw.map(DensityCurve::of),
        error,
        sdError);
  }

  private static CredibleIntervals.Interval interval(MarginalLaw law, double mass) {
    double first = law.quantile((1 - mass) / 2);
    double second = law.quantile((1 + mass) / 2);
    // A control variate can make two quantiles that are very close change places.
    return new CredibleIntervals.Interval(Math.min(first, second), Math.max(first, second));
  }
}
