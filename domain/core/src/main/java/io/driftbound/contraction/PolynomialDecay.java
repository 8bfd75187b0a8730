package io.driftbound.contraction;

import io.driftbound.failure.internal.Require;

/**
 * The function C (t + β)^−α of time.
 *
 * @param constant C
 */
public record PolynomialDecay(double constant, double alpha, double beta) {
  /** Refuses constants whose function has no finite integral. */
  public PolynomialDecay {
    Require.positive("C", constant);
    Require.that(alpha > 1 && Double.isFinite(alpha), "alpha", "finite and above 1", alpha);
    Require.positive("beta", beta);
  }

  /** The value at a time. */
  public double at(double time) {
    return overPower(time + beta, alpha);
  }

  /** The integral over all time, C / ((α − 1) β^(α − 1)). */
  public double integral() {
    return overPower(beta, alpha - 1) / (alpha - 1);
  }

  /** The same function on a clock that runs so many times as fast. */
  public PolynomialDecay rescaled(double speed) {
    Require.positive("speed", speed);
    return new PolynomialDecay(overPower(speed, alpha), alpha, beta / speed);
  }

  private double overPower(double base, double exponent) {
    double power = Math.pow(base, exponent);
    return power >= Double.MIN_NORMAL && Double.isFinite(power)
        ? constant / power
        : Math.exp(Math.log(constant) - exponent * Math.log(base));
  }
}
