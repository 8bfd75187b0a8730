package io.driftbound.reference.internal;

import io.driftbound.glm.internal.SkewMap;
import io.driftbound.linalg.Spectrum;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.marginal.internal.Marginal;
import io.driftbound.marginal.internal.MarginalGap;
import io.driftbound.marginal.internal.MarginalLaw;
import io.driftbound.marginal.internal.QuadraticMarginal;
import io.driftbound.marginal.internal.Spread;
import io.driftbound.plugin.internal.Lazy;
import io.driftbound.posterior.internal.OwnCoordinates;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The laws of the named values under the skew approximation. A coordinate is a quadratic form in
 * normal numbers, whose quantiles are known. Fresh draws give the rest, and every gap.
 */
public final class SkewMarginals {
  private final Reference reference;
  private final SkewMap map;
  private final Supplier<FreshValues> fresh;

  /** Those of a posterior's own map. */
  public SkewMarginals(Reference reference, SkewMap map) {
    this.reference = reference;
    this.map = map;
    this.fresh = Lazy.of(() -> FreshValues.of(reference, map::apply));
  }

  /** The law of one named value. */
  public MarginalLaw of(int value) {
    if (reference
        .posterior()
        .capability(OwnCoordinates.class)
        .filter(own -> own.density().constrains())
        .isPresent()) {
      return fresh.get().law(value);
    }
    MarginalLaw known = coordinate(value);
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
        return fresh.get().law(value).gapFrom(exact);
      }
    };
  }

  private MarginalLaw coordinate(int value) {
    AffineMap toOriginal = reference.toOriginal();
    double[] row = toOriginal.axes().row(value);
    Spectrum form = reference.algebra().spectrum(map.form(row));
    return new QuadraticMarginal(
        toOriginal.origin()[value] + Vectors.dot(row, map.mean()),
        form.vectors().transposeTimes(row),
        form.values());
  }
}
