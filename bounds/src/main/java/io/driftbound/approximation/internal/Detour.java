package io.driftbound.approximation.internal;

import io.driftbound.certificate.Distances;

/**
 * The way from an approximation to the posterior through two Gaussians: one near the approximation,
 * and then the Laplace approximation.
 *
 * @param near the first Gaussian
 */
record Detour(Reference reference, NormalLaw near) {
  /** Upper bounds, given those between the approximation and its Gaussian. */
  Distances upper(View view, Distances firstLeg) {
    return Triangle.sum(Triangle.sum(firstLeg, near.fromStandard(view.axes())), view.laplace());
  }

  /**
   * The upper bounds with a lower one, if the posterior was sampled: the better of test functions
   * on the two laws themselves, and the Gaussians' distance less the other two legs.
   */
  Distances withLower(Distances upper, View view, Distances firstLeg, Law approximation) {
    double legs = firstLeg.w1().upper().orInfinity() + view.laplace().w1().upper().orInfinity();
    return reference
        .law()
        .map(
            posterior ->
                Triangle.withLower(
                    upper,
                    Math.max(
                        Law.separation(approximation, posterior, view.axes()),
                        near.fromStandardAtLeast(view.axes()) - legs)))
        .orElse(upper);
  }
}
