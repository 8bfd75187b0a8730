package io.driftbound.approximation.internal;

import io.driftbound.approximation.ErrorSource;
import io.driftbound.certificate.Distances;
import io.driftbound.marginal.internal.MarginalLaw;
import io.driftbound.marginal.internal.Spread;
import io.driftbound.reference.internal.Reference;
import io.driftbound.reference.internal.SampledLaw;
import io.driftbound.reference.internal.Triangle;
import io.driftbound.units.internal.View;
import java.util.List;
import java.util.Optional;

/** The error of a subset that is every row with its own weight, and so is the posterior. */
public record NoError(Reference reference) implements ApproximationError {
  @Override
  public Distances in(View view) {
    return Triangle.withLower(Triangle.exact(0, 0), 0);
  }

  @Override
  public Optional<Spread> along(double[] direction) {
    return reference.draws().map(draws -> SampledLaw.along(draws.sample(), direction));
  }

  @Override
  public Optional<MarginalLaw> marginal(int value) {
    return reference.exact().marginal(value).map(exact -> reference.exact().steadied(value, exact));
  }

  @Override
  public List<ErrorSource> sources() {
    return List.of();
  }

  @Override
  public List<String> notes() {
    return List.of("Every row is kept with its own weight, so this is the exact posterior.");
  }
}
