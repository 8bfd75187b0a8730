package io.driftbound.reference.internal;

import io.driftbound.certificate.Bracket;
import io.driftbound.certificate.Distances;
import io.driftbound.certificate.UpperBound;
import io.driftbound.random.internal.Estimate;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** What all the theorems together say of one approximation. */
public final class LawBounds {
  /** The chance that one end of a 99% interval fails. */
  private static final double RISK = 0.005;

  private static final Bracket NOTHING =
      new Bracket(
          OptionalDouble.empty(),
          Reference.NO_DRAWS,
          UpperBound.absent("the proof needs a regression with concave rows"));

  private final List<Theorem.Claim> claims;
  private final Optional<String> objection;
  private final IdentityHashMap<View, Distances> known = new IdentityHashMap<>();

  /**
   * What each Monte Carlo margin is multiplied by, so that the best of the ends keeps its level.
   */
  private final double widening;

  LawBounds(Reference reference, Stream<Theorem.Claim> claims) {
    this.objection = reference.objection();
    this.claims = claims.toList();
    int shares = this.claims.stream().mapToInt(Theorem.Claim::shares).sum();
    this.widening =
        reference
            .draws()
            .filter(draws -> shares > 1)
            .map(draws -> draws.sample().degreesOfFreedom())
            .map(degrees -> Estimate.quantile(RISK / shares, degrees) / Estimate.quantile(degrees))
            .orElse(1.0);
  }

  /** The distances between the images of the approximation and of the posterior. */
  public Distances in(View view) {
    return known.computeIfAbsent(view, this::sharpest);
  }

  private Distances sharpest(View view) {
    Distances distances = new Distances(NOTHING, NOTHING);
    for (Theorem.Claim claim : claims) {
      distances = claim.sharpen(distances, claim.shares() > 0 ? view.widened(widening) : view);
    }
    double lower = distances.w1().lower().orElse(0);
    return view.allowingForUnits(
        objection
            .map(reason -> Triangle.withLower(Distances.unknown(reason), lower))
            .orElse(distances));
  }
}
