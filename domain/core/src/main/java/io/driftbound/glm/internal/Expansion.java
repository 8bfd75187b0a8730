package io.driftbound.glm.internal;

import io.driftbound.linalg.Matrix;
import java.util.Optional;

/**
 * A whitened log posterior to third order about the origin.
 *
 * @param gradient what is left of the gradient at the numerical mode
 * @param precision minus the Hessian, which is the identity but for rounding
 * @param shift m = ½ Σ φᵢ‴ ‖aᵢ‖² aᵢ, the posterior mean to first order
 * @param skew the tensor T of third derivatives, unless it would cost too much
 * @param greatestReach the largest ‖aᵢ‖, which is the sd of that row's linear predictor
 */
public record Expansion(
    double[] gradient,
    Matrix precision,
    double[] shift,
    Optional<SkewTensor> skew,
    double greatestReach) {

  /** At least the operator norm of the precision's departure from the identity. */
  public double whiteningError() {
    return precision.minus(Matrix.identity(gradient.length)).frobeniusNorm();
  }
}
