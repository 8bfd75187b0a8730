package io.driftbound.contraction;

import io.driftbound.certificate.Basis;
import io.driftbound.certificate.UpperBound;
import io.driftbound.failure.internal.Require;

/**
 * Strong concavity: (b(x) − b(y))·(x − y) ≤ −k‖x − y‖² everywhere.
 *
 * @param modulus k
 */
public record StronglyConcave(double modulus, Basis basis) implements Contraction {
  /** The drift −z of the standard normal law, which contracts at rate 1 in every norm. */
  public static final StronglyConcave STANDARD_NORMAL = new StronglyConcave(1, Basis.PROVED);

  /** Refuses an impossible constant. */
  public StronglyConcave {
    Require.positive("k", modulus);
  }

  /** The declaration of k. */
  public static StronglyConcave declared(double modulus) {
    return new StronglyConcave(modulus, Basis.ASSUMED);
  }

  /** 1/k. */
  @Override
  public UpperBound steinFactor() {
    return UpperBound.of(1 / modulus, basis);
  }

  @Override
  public StronglyConcave rescaled(double speed) {
    return new StronglyConcave(modulus * Require.positive("speed", speed), basis);
  }

  @Override
  public double decay(double time) {
    return Math.exp(-modulus * time);
  }

  @Override
  public double curvature(double distance) {
    return modulus;
  }
}
