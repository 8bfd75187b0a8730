package io.driftbound.reference.internal;

import io.driftbound.certificate.Distances;
import io.driftbound.units.internal.View;

/**
 * The way from an approximation to the posterior through two Gaussians: one near the approximation,
 * and then the Laplace approximation.
 *
 * @param near the first Gaussian
 */
public record Detour(Reference reference, NormalLaw near) {
  /**
   * A view with the risk of one leg. Each end rests on three Monte Carlo statements at most: the
   * first leg, the last, and a direct comparison of the two laws.
   */
  public static View leg(View view) {
    return view.among(3);
  }

  /** The last leg, from the Laplace approximation to the posterior. */
  public Distances lastLeg(View view) {
    return reference.laplace(leg(view));
  }

  /** Upper bounds, given those between the approximation and its Gaussian at one leg's risk. */
  public Distances upper(View view, Distances firstLeg) {
    return Triangle.sum(Triangle.sum(firstLeg, near.fromStandard(view.axes())), lastLeg(view));
  }

  /**
   * The upper bounds with a lower one, if the posterior was sampled: the better of test functions
   * on the two laws themselves, and the Gaussians' distance less the other two legs.
   */
  public Distances withLower(Distances upper, View view, Distances firstLeg, Law approximation) {
    double legs = firstLeg.w1().upper().orInfinity() + lastLeg(view).w1().upper().orInfinity();
    return reference
        .draws()
        .map(draws -> Law.separation(approximation, SampledLaw.of(draws.sample()), leg(view)))
        .map(
            direct ->
                Triangle.withLower(
                    upper, Math.max(direct, near.fromStandardAtLeast(view.axes()) - legs)))
        .orElse(upper);
  }
}
