package io.driftbound.units.internal;

import io.driftbound.estimate.internal.GaussianPartner;
import io.driftbound.linalg.internal.Chart;
import io.driftbound.posterior.internal.Value;
import io.driftbound.random.internal.Estimate;
import io.driftbound.random.internal.Risk;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/** The Laplace approximation's sds, which are the frame's own. */
record LaplaceUnits(int dimension) implements Units {
  private static final double HALF_WIDTH = 0.05;

  @Override
  public View whitened(Risk risk) {
    return View.identity(dimension, risk);
  }

  @Override
  public Optional<Chart> gaussian() {
    return Optional.of(Chart.identity(dimension));
  }

  @Override
  public Optional<GaussianPartner> partner() {
    return Optional.of(GaussianPartner.standard(dimension));
  }

  @Override
  public boolean sharesCovariance(GaussianPartner other) {
    return other.isWhite();
  }

  @Override
  public Estimate of(Value value, Supplier<Estimate> exactSd) {
    return value.linear().map(form -> Estimate.exact(form.scale())).orElseGet(exactSd);
  }

  @Override
  public OptionalDouble halfWidth() {
    return OptionalDouble.of(HALF_WIDTH);
  }
}
