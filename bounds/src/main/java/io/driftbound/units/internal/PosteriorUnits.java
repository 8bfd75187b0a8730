package io.driftbound.units.internal;

import io.driftbound.estimate.internal.GaussianPartner;
import io.driftbound.linalg.internal.Chart;
import io.driftbound.posterior.internal.Value;
import io.driftbound.random.internal.Estimate;
import io.driftbound.random.internal.Risk;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/** The exact posterior's own sds, as its sample shows them. */
record PosteriorUnits(Supplier<MomentFit> fit) implements Units {
  @Override
  public View whitened(Risk risk) {
    return fit.get().whitened(risk);
  }

  @Override
  public Optional<Chart> gaussian() {
    return Optional.of(fit.get().chart()).filter(chart -> chart.dense().isPresent());
  }

  @Override
  public Optional<GaussianPartner> partner() {
    return gaussian().map(chart -> GaussianPartner.of(chart.map()));
  }

  @Override
  public boolean sharesCovariance(GaussianPartner other) {
    return false;
  }

  @Override
  public Estimate of(Value value, Supplier<Estimate> exactSd) {
    return exactSd.get();
  }

  @Override
  public OptionalDouble halfWidth() {
    return OptionalDouble.empty();
  }
}
