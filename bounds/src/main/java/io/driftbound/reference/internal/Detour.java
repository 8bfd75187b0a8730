package io.driftbound.reference.internal;

import io.driftbound.certificate.Distances;

/**
 * The way from an approximation to the posterior through two Gaussians: one near the approximation,
 * and then the Laplace approximation.
 *
 * @param near the first Gaussian
 */
public record Detour(Reference reference, NormalLaw near) {
  /** Upper bounds, given those between the approximation and its Gaussian. */
  public Distances upper(View view, Distances firstLeg) {
    return Triangle.sum(
        Triangle.sum(firstLeg, near.fromStandard(view.axes())), reference.laplace(view));
  }

  /**
   * The upper bounds with a lower one, if the posterior was sampled: the better of test functions
   * on the two laws themselves, and the Gaussians' distance less the other two legs.
   */
  public Distances withLower(Distances upper, View view, Distances firstLeg, Law approximation) {
    // Multiplying an upper end widens its margin by at least as much.
    double legs =
        view.widening() * firstLeg.w1().upper().orInfinity()
            + reference.laplace(view).w1().upper().orInfinity();
    return reference
        .law()
        .map(
            posterior ->
                Triangle.withLower(
                    upper,
                    Math.max(
                        Law.separation(approximation, posterior, view),
                        near.fromStandardAtLeast(view.axes()) - legs)))
        .orElse(upper);
  }
}
