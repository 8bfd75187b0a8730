package io.driftbound.exact.internal;

import io.driftbound.glm.internal.SkewMap;
import io.driftbound.linalg.Spectrum;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.marginal.internal.Marginal;
import io.driftbound.marginal.internal.MarginalGap;
import io.driftbound.marginal.internal.MarginalLaw;
import io.driftbound.marginal.internal.QuadraticMarginal;
import io.driftbound.marginal.internal.Spread;
import io.driftbound.plugin.internal.Lazy;
import io.driftbound.posterior.internal.Value;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * The laws of the named values under the skew approximation. A linear one is a quadratic form in
 * normal numbers, whose quantiles are known. Fresh draws give the rest, and every gap.
 */
public final class SkewMarginals {
  private final SampledPosterior sampled;
  private final SkewMap map;
  private final Supplier<IntFunction<MarginalLaw>> fresh;

  /** Those of a posterior's own map. */
  public SkewMarginals(SampledPosterior sampled, SkewMap map) {
    this.sampled = sampled;
    this.map = map;
    this.fresh = Lazy.of(() -> FreshValues.laws(sampled, map::apply));
  }

  /** The law of one named value. */
  public MarginalLaw of(int value) {
    Optional<Value.Linear> linear = sampled.posterior().values().get(value).linear();
    if (linear.isEmpty()) {
      return fresh.get().apply(value);
    }
    MarginalLaw known = quadratic(linear.get());
    return new MarginalLaw() {
      @Override
      public double quantile(double mass) {
        return known.quantile(mass);
      }

      @Override
      public Optional<Spread> spread() {
        return known.spread();
      }

      @Override
      public Optional<MarginalGap> gapFrom(Marginal exact) {
        return fresh.get().apply(value).gapFrom(exact);
      }
    };
  }

  private MarginalLaw quadratic(Value.Linear linear) {
    double[] row = linear.map().axes().row(linear.row());
    Spectrum form = sampled.algebra().spectrum(map.form(row));
    return new QuadraticMarginal(
        linear.origin() + Vectors.dot(row, map.mean()),
        form.vectors().transposeTimes(row),
        form.values());
  }
}
