package io.driftbound.contraction;

import io.driftbound.certificate.UpperBound;

/**
 * An assumption on how fast two copies of a diffusion draw together. Each carries its basis: one
 * that is merely declared is assumed. A constant that is out of range raises an {@link
 * InputException} whose message starts with the constant's name.
 */
public sealed interface Contraction
    permits Geometric, StronglyConcave, Polynomial, ConcaveTails, CurvatureProfile, OneDimensional {
  /** A bound F on the Lipschitz constant of the Stein solution of every 1-Lipschitz function. */
  UpperBound steinFactor();

  /** The same assumption for the diffusion run so many times as fast. */
  Contraction rescaled(double speed);

  /** The promised bound on W1(law of Xₜ, law of Yₜ) / ‖X₀ − Y₀‖, or infinity if there is none. */
  default double decay(double time) {
    return Double.POSITIVE_INFINITY;
  }

  /** The promised k(r) ≤ −(b(x) − b(y))·(x − y)/r² at ‖x − y‖ = r, or −∞ if there is none. */
  default double curvature(double distance) {
    return Double.NEGATIVE_INFINITY;
  }
}
