package io.driftbound.contraction;

import io.driftbound.certificate.Basis;
import io.driftbound.certificate.UpperBound;
import io.driftbound.failure.internal.Require;
import io.driftbound.failure.internal.Words;

/** Polynomial contraction: copies started r apart are within C r (t + β)^−α in W1 at time t. */
public record Polynomial(PolynomialDecay envelope, Basis basis) implements Contraction {
  /** Refuses constants that time 0 already contradicts. */
  public Polynomial {
    Require.that(
        envelope.at(0) >= 1 - 1e-12,
        "C",
        "at least beta^alpha = "
            + Words.roundedUp(Math.pow(envelope.beta(), envelope.alpha()), 7)
            + ", as nothing has contracted at time 0",
        envelope.constant());
  }

  /** The declaration of C, α and β. */
  public static Polynomial declared(double constant, double alpha, double beta) {
    return new Polynomial(new PolynomialDecay(constant, alpha, beta), Basis.ASSUMED);
  }

  /** C / ((α − 1) β^(α − 1)). */
  @Override
  public UpperBound steinFactor() {
    return UpperBound.of(envelope.integral(), basis);
  }

  @Override
  public Polynomial rescaled(double speed) {
    return new Polynomial(envelope.rescaled(speed), basis);
  }

  @Override
  public double decay(double time) {
    return envelope.at(time);
  }
}
