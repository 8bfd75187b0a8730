package io.driftbound.approximation.internal;

import io.driftbound.approximation.ErrorSource;
import io.driftbound.certificate.Distances;
import io.driftbound.marginal.internal.MarginalLaw;
import io.driftbound.marginal.internal.Spread;
import io.driftbound.units.internal.View;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * How far one approximation is from the posterior. Each figure is worked out when it is asked for.
 */
public interface ApproximationError {

  /** The distances between the images of the approximation and of the posterior. */
  Distances in(View view);

  /**
   * Why there is no such approximation, if there is none. Only the exact posterior is then
   * reported.
   */
  default Optional<NoApproximation> absence() {
    return Optional.empty();
  }

  /** Whether {@link #in} tells more of one linear value than its {@link #marginal} does. */
  default boolean hasImages() {
    return true;
  }

  /** The approximation's mean and sd along a unit vector, where its marginals may not give them. */
  default Optional<Spread> along(double[] direction) {
    return Optional.empty();
  }

  /** The approximation's law of one named value, unless only Monte Carlo could give it. */
  Optional<MarginalLaw> marginal(int value);

  /** The Pareto k of the posterior over the approximation, if that has a known density. */
  default OptionalDouble paretoK() {
    return OptionalDouble.empty();
  }

  /** What is found of another program's draws, if that is what the approximation is. */
  default Optional<DrawChecks> drawChecks() {
    return Optional.empty();
  }

  /** Whether every sampler that was run for the approximation itself passed its checks. */
  default boolean reliable() {
    return true;
  }

  /** The upper bounds on whitened W1, split by what causes them. */
  List<ErrorSource> sources();

  /** Why a bound is absent or weak, and how the figures were found. */
  default List<String> notes() {
    return List.of();
  }

  /** Reasons to doubt the figures. */
  default List<String> warnings() {
    return List.of();
  }
}
