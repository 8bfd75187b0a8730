package io.driftbound.approximation.internal;

import io.driftbound.approximation.ErrorSource;
import io.driftbound.certificate.Distances;
import java.util.List;
import java.util.Optional;

/**
 * How far one approximation is from the posterior. Each figure is worked out when it is asked for.
 */
public interface ApproximationError {
  /** A mean and an sd, in sds of the Laplace approximation and measured from the mode. */
  record Spread(double mean, double sd) {}

  /** The distances between the images of the approximation and of the posterior. */
  Distances in(View view);

  /**
   * The approximation's mean and sd along a unit vector, unless only Monte Carlo could give them.
   */
  Optional<Spread> along(double[] direction);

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
