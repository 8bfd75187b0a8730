package io.driftbound.glm.internal;

import io.driftbound.linalg.internal.AffineMap;

/**
 * A regression in the coordinates z where its Laplace approximation is N(0, I). Each row's columns
 * are its aᵢ, and its offset is its ηᵢ at the mode.
 *
 * @param map from z to the coordinates in which the regression was given
 * @param expansion the log posterior about z = 0
 * @param newtonPasses the passes that found the mode, each of which took a gradient and a Hessian
 */
public record WhitenedGlm(Glm glm, AffineMap map, Expansion expansion, int newtonPasses) {
  /** A regression whose mode was given, and not searched for. */
  public WhitenedGlm(Glm glm, AffineMap map, Expansion expansion) {
    this(glm, map, expansion, 0);
  }

  /** The number of coefficients. */
  public int dimension() {
    return glm.dimension();
  }
}
