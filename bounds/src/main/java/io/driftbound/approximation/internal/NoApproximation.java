package io.driftbound.approximation.internal;

import io.driftbound.approximation.ErrorSource;
import io.driftbound.certificate.Distances;
import io.driftbound.marginal.internal.MarginalLaw;
import io.driftbound.units.internal.View;
import java.util.List;
import java.util.Optional;

/** Stands for the Laplace approximation of a posterior that has no mode. */
public record NoApproximation(String why) implements ApproximationError {
  /** The reason that absent figures give. */
  public static final String REASON = "no smooth mode was found";

  @Override
  public Distances in(View view) {
    return Distances.unknown(REASON);
  }

  @Override
  public Optional<String> absence() {
    return Optional.of(why);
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
