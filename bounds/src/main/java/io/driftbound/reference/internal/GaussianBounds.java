package io.driftbound.reference.internal;

import io.driftbound.certificate.Bracket;
import io.driftbound.certificate.Distances;
import io.driftbound.certificate.UpperBound;
import io.driftbound.estimate.internal.GaussianPartner;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** What all the theorems together say of one Gaussian. */
public final class GaussianBounds {
  private static final Bracket NOTHING =
      new Bracket(
          OptionalDouble.empty(),
          Reference.NO_DRAWS,
          UpperBound.absent("the proof needs a regression with concave rows"));

  private final List<Theorem.Claim> claims;
  private final Optional<String> objection;
  private final IdentityHashMap<View, Distances> known = new IdentityHashMap<>();

  GaussianBounds(List<Theorem> theorems, GaussianPartner partner, Optional<String> objection) {
    this.objection = objection;
    this.claims = theorems.stream().map(theorem -> theorem.about(partner)).toList();
  }

  /** The distances between the images of the Gaussian and of the posterior. */
  public Distances in(View view) {
    return known.computeIfAbsent(view, this::sharpest);
  }

  private Distances sharpest(View view) {
    Distances distances = new Distances(NOTHING, NOTHING);
    for (Theorem.Claim claim : claims) {
      distances = claim.sharpen(distances, view);
    }
    double lower = distances.w1().lower().orElse(0);
    return view.allowingForUnits(
        objection
            .map(reason -> Triangle.withLower(Distances.unknown(reason), lower))
            .orElse(distances));
  }
}
