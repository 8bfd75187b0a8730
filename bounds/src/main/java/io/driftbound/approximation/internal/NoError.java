package io.driftbound.approximation.internal;

import io.driftbound.approximation.ErrorSource;
import io.driftbound.certificate.Basis;
import io.driftbound.certificate.Distances;
import io.driftbound.estimate.internal.EstimatedBracket;
import io.driftbound.linalg.Matrix;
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
    return reference
        .draws()
        .map(
            draws ->
                new EstimatedBracket(draws.sample(), Matrix.copyOf(direction), Basis.ESTIMATED)
                    .moments(0, 0))
        .map(moments -> new Spread(moments.mean(), moments.sd()));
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
