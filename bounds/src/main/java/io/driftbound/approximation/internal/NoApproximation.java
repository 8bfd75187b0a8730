package io.driftbound.approximation.internal;

import io.driftbound.approximation.ErrorSource;
import io.driftbound.certificate.Distances;
import io.driftbound.marginal.internal.MarginalLaw;
import io.driftbound.units.internal.View;
import java.util.List;
import java.util.Optional;

/**
 * Stands for an approximation that cannot be judged, such as Laplace's where there is no mode.
 *
 * @param reason what absent figures give
 * @param sentences what a report opens with
 */
public record NoApproximation(String reason, String sentences) implements ApproximationError {
  /** The Laplace approximation of a posterior in which no mode was found, for some reason. */
  public static NoApproximation withoutMode(String why) {
    return new NoApproximation(
        "no smooth mode was found",
        "No smooth mode was found, so there is no Laplace approximation, and there are no distances"
            + " to give. "
            + why);
  }

  @Override
  public Distances in(View view) {
    return Distances.unknown(reason);
  }

  @Override
  public Optional<NoApproximation> absence() {
    return Optional.of(this);
  }

  @Override
  public Optional<MarginalLaw> marginal(int value) {
    return Optional.empty();
  }

  @Override
  public List<ErrorSource> sources() {
    return List.of();
  }
}
