package io.driftbound.reference.internal;

import io.driftbound.certificate.Bracket;
import io.driftbound.certificate.Distances;
import io.driftbound.certificate.UpperBound;
import io.driftbound.units.internal.View;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** What all the theorems together say of one approximation. */
public final class LawBounds {

  private static final Bracket NOTHING =
      new Bracket(
          OptionalDouble.empty(),
          Reference.NO_DRAWS,
          UpperBound.absent("the proof needs a regression with concave rows"));

  private final List<Theorem.Claim> claims;
  private final Optional<String> objection;
  private final Map<View, Distances> known = new HashMap<>();

  LawBounds(List<Theorem.Claim> claims, Optional<String> objection) {
    this.claims = claims;
    this.objection = objection;
  }

  /** The distances between the images of the approximation and of the posterior. */
  public Distances in(View view) {
    return known.computeIfAbsent(view, this::sharpest);
  }

  /** Each end is the best of several, which share its risk. */
  private Distances sharpest(View view) {
    View share = view.among(claims.stream().mapToInt(Theorem.Claim::shares).sum());
    Distances distances = new Distances(NOTHING, NOTHING);
    for (Theorem.Claim claim : claims) {
      distances = claim.sharpen(distances, share);
    }
    double lower = distances.w1().lower().orElse(0);
    return view.allowingForUnits(
        objection
            .map(reason -> Triangle.withLower(Distances.unknown(reason), lower))
            .orElse(distances));
  }
}
