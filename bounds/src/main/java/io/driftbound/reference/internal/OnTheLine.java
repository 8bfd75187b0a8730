package io.driftbound.reference.internal;

import io.driftbound.certificate.Distances;
import io.driftbound.certificate.UpperBound;
import io.driftbound.estimate.internal.GaussianPartner;
import io.driftbound.exact.internal.SampledPosterior;
import io.driftbound.linalg.internal.Images;
import io.driftbound.marginal.internal.Marginal;
import io.driftbound.marginal.internal.MarginalGap;
import io.driftbound.plugin.internal.Lazy;
import io.driftbound.units.internal.Units;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * With one coordinate, W1 is the area between the two distribution functions, which the draws
 * measure with no slack but their noise. It asks for light tails, so that no far one matters.
 */
record OnTheLine(SampledPosterior exact, Marginal law) implements Theorem {
  static Optional<OnTheLine> on(SampledPosterior exact, Units units) {
    return exact
        .draws()
        .filter(draws -> exact.dimension() == 1)
        .map(
            draws ->
                Marginal.weighted(draws.sample(), Images.transposed(draws.sample().points())[0]))
        .filter(law -> !exact.hasHeavyTail(law))
        .map(law -> new OnTheLine(exact, law));
  }

  @Override
  public Claim about(GaussianPartner partner) {
    Supplier<MarginalGap> gap = Lazy.of(() -> gap(partner));
    return Claim.taking(
        1,
        (known, view) -> {
          MarginalGap found = gap.get().inUnitsOf(1 / view.axes().frobeniusNorm(), 0);
          Distances upper =
              Triangle.estimated(
                  UpperBound.of(found.atMost(view.risk()), exact.sample().basis()),
                  UpperBound.absent("no theorem gives one"));
          return Triangle.tighter(known, Triangle.withLower(upper, found.atLeast(view.risk())));
        });
  }

  private MarginalGap gap(GaussianPartner partner) {
    return exact
        .marginalsOf(partner)
        .along(new double[] {1})
        .gapFrom(law)
        .orElseThrow()
        .missing(exact.sample().allowance().displaced());
  }
}
