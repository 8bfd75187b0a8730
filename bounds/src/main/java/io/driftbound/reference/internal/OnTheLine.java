package io.driftbound.reference.internal;

import io.driftbound.certificate.Distances;
import io.driftbound.certificate.UpperBound;
import io.driftbound.estimate.internal.GaussianPartner;
import io.driftbound.ladder.internal.WeightedSample;
import io.driftbound.marginal.internal.Marginal;
import io.driftbound.marginal.internal.MarginalGap;
import io.driftbound.plugin.internal.Lazy;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * With one coordinate, W1 is the area between the two distribution functions, which the draws
 * measure with no slack but their noise. It asks for log-concavity, so that no far tail matters.
 */
record OnTheLine(Reference reference, WeightedSample sample) implements Theorem {
  /** That of one end, before it is shared. */
  private static final double RISK = 0.005;

  static Optional<Theorem> on(Reference reference) {
    return reference
        .draws()
        .filter(draws -> reference.dimension() == 1 && reference.hasLaplaceUnits())
        .map(draws -> new OnTheLine(reference, draws.sample()));
  }

  @Override
  public Claim about(GaussianPartner partner) {
    Supplier<MarginalGap> gap = Lazy.of(() -> gap(partner));
    return Claim.taking(
        1,
        (known, view) -> {
          MarginalGap found =
              gap.get().widened(view.widening()).inUnitsOf(1 / view.axes().frobeniusNorm(), 0);
          Distances upper =
              Triangle.estimated(
                  UpperBound.of(found.atMost(RISK), sample.basis()),
                  UpperBound.absent("no theorem gives one"));
          return Triangle.tighter(known, Triangle.withLower(upper, found.atLeast(RISK)));
        });
  }

  private MarginalGap gap(GaussianPartner partner) {
    double[] places = sample.draws().stream().mapToDouble(draw -> draw.z()[0]).toArray();
    return reference
        .marginalsOf(partner)
        .along(new double[] {1})
        .gapFrom(Marginal.weighted(sample, places))
        .orElseThrow()
        .missing(sample.unseen().displaced());
  }
}
