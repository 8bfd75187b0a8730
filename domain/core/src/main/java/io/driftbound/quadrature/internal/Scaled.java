package io.driftbound.quadrature.internal;

/** The number mantissa · exp(exponent), which may be far outside the range of a double. */
public record Scaled(double mantissa, double exponent) {
  /** Nothing. */
  public static final Scaled ZERO = new Scaled(0, 0);

  /** The sum. */
  public Scaled plus(Scaled other) {
    if (mantissa == 0 || other.mantissa == 0) {
      return mantissa == 0 ? other : this;
    }
    double top = Math.max(log(), other.log());
    return new Scaled(timesExp(-top).value() + other.timesExp(-top).value(), top);
  }

  /** This number times exp(more). */
  public Scaled timesExp(double more) {
    return new Scaled(mantissa, exponent + more);
  }

  /** The logarithm of the absolute value. */
  public double log() {
    return Math.log(Math.abs(mantissa)) + exponent;
  }

  /** The nearest double, which may be 0 or infinite. */
  public double value() {
    return Math.copySign(Math.exp(log()), mantissa);
  }
}
