package io.driftbound.approximation.internal;

import io.driftbound.approximation.ErrorSource;
import io.driftbound.certificate.Distances;
import java.util.List;
import java.util.Optional;

/** The error of the Laplace approximation N(0, I), which every view already carries. */
public record PlainLaplaceError(View whitened) implements ApproximationError {
  @Override
  public Distances in(View view) {
    return view.laplace();
  }

  @Override
  public Optional<Spread> along(double[] direction) {
    return Optional.of(new Spread(0, 1));
  }

  @Override
  public List<ErrorSource> sources() {
    return List.of(Triangle.source(Sources.DRIFT_BIAS, whitened.laplace()));
  }
}
