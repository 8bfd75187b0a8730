package io.driftbound.certificate;

import java.util.Optional;

/**
 * One parameter's central credible intervals. Either is absent if only Monte Carlo could give it,
 * and none was run.
 */
public record CredibleIntervals(
    String name, Optional<Interval> exact, Optional<Interval> approximate) {
  /** The values between two quantiles. */
  public record Interval(double low, double high) {}
}
