package io.driftbound.reference.internal;

import io.driftbound.certificate.Distances;
import io.driftbound.estimate.internal.EstimatedBracket;
import io.driftbound.estimate.internal.GaussianPartner;
import io.driftbound.exact.internal.DriftBrackets;
import io.driftbound.exact.internal.SampledPosterior;
import io.driftbound.units.internal.Units;
import java.util.Optional;

/** The {@link EstimatedBracket}, which asks only for draws of a smooth, positive density. */
record SwappedDrift(SampledPosterior exact) implements Theorem {
  static Optional<SwappedDrift> on(SampledPosterior exact, Units units) {
    return exact.draws().map(draws -> new SwappedDrift(exact));
  }

  @Override
  public Claim about(GaussianPartner partner) {
    DriftBrackets brackets = exact.driftOf(partner);
    return Claim.taking(1, (known, view) -> Triangle.tighter(known, brackets.in(view)));
  }

  /** The lower end is the distance between the means, so it needs no detour. */
  @Override
  public Claim about(SkewLaw skew) {
    DriftBrackets brackets = exact.driftOf(skew.centred());
    return Claim.taking(
        1,
        (known, view) -> {
          Distances found = brackets.in(view);
          return Triangle.tighter(
              known, Triangle.withLower(skew.beyond(found, view), found.w1().lower().orElse(0)));
        });
  }
}
