package io.driftbound.posterior.internal;

import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.target.Target;
import java.util.function.LongSupplier;

/**
 * Coordinates z in which a posterior is roughly N(0, I). Where it has a mode, they are those in
 * which the Laplace approximation is exactly that.
 *
 * @param density the posterior of z
 * @param toOriginal from z to the model's own unconstrained coordinates, or with group terms to the
 *     scales' alone
 * @param evaluations at how many points the gradient has been taken so far
 */
public record Frame(Target density, AffineMap toOriginal, LongSupplier evaluations) {
  /** The number of coordinates. */
  public int dimension() {
    return density.dimension();
  }
}
