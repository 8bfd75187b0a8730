package io.driftbound.posterior.internal;

import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.target.Target;
import java.util.Optional;
import java.util.function.LongSupplier;

/**
 * Coordinates z in which a posterior is roughly N(0, I). Where it has a mode, they are those in
 * which the Laplace approximation is exactly that.
 *
 * @param density the posterior of z
 * @param joint from z to the unconstrained coordinates in which joint distances are measured. With
 *     group terms there are none: they are too many, and differ from program to program.
 * @param evaluations at how many points the gradient has been taken so far
 */
public record Frame(Target density, Optional<AffineMap> joint, LongSupplier evaluations) {
  /** The number of coordinates. */
  public int dimension() {
    return density.dimension();
  }

  /** The map to the joint coordinates, for a step that has found that there is one. */
  public AffineMap toOriginal() {
    return joint.orElseThrow();
  }
}
