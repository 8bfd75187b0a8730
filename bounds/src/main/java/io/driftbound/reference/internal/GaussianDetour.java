package io.driftbound.reference.internal;

import io.driftbound.certificate.Distances;
import io.driftbound.estimate.internal.GaussianPartner;
import io.driftbound.exact.internal.DriftBrackets;
import io.driftbound.exact.internal.SampledPosterior;
import io.driftbound.plugin.internal.Lazy;
import io.driftbound.units.internal.Units;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A poor Gaussian has a large drift error, which overstates its distance. So it is also measured by
 * way of a good one, that of the {@link Units}: their distance is known exactly, and the good one's
 * bracket is added to it and taken from it.
 */
record GaussianDetour(SampledPosterior exact, Units units, Supplier<DriftBrackets> leg)
    implements Theorem {
  static Optional<GaussianDetour> on(SampledPosterior exact, Units units) {
    return exact
        .draws()
        .flatMap(draws -> units.partner())
        .map(good -> new GaussianDetour(exact, units, Lazy.of(() -> exact.driftOf(good))));
  }

  @Override
  public Claim about(GaussianPartner partner) {
    if (units.sharesCovariance(partner)) {
      return (known, view) -> known;
    }
    GaussianPair pair = GaussianPair.of(partner, units.gaussian().orElseThrow(), exact.algebra());
    return Claim.taking(
        1,
        (known, view) -> {
          Distances second = leg.get().in(view);
          return Triangle.tighter(
              known,
              Triangle.withLower(
                  Triangle.sum(pair.atMost(view), second),
                  pair.atLeast(view) - second.w1().upper().orInfinity()));
        });
  }
}
