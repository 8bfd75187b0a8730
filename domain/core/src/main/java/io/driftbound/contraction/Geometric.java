package io.driftbound.contraction;

import io.driftbound.certificate.Basis;
import io.driftbound.certificate.UpperBound;
import io.driftbound.failure.internal.Require;

/**
 * Geometric contraction: copies started a distance r apart are within C r ρᵗ in W1 at time t.
 *
 * @param constant C, which time 0 forces to be at least 1
 * @param rate log(1/ρ), which keeps its digits when ρ is near 0 or 1
 */
public record Geometric(double constant, double rate, Basis basis) implements Contraction {
  /** Refuses impossible constants. */
  public Geometric {
    Require.that(
        constant >= 1 && Double.isFinite(constant),
        "C",
        "finite and at least 1, as nothing has contracted at time 0",
        constant);
    Require.positive("rate", rate);
  }

  /** The declaration of C and ρ. */
  public static Geometric declared(double constant, double rho) {
    Require.that(rho > 0 && rho < 1, "rho", "strictly between 0 and 1", rho);
    return new Geometric(constant, -Math.log(rho), Basis.ASSUMED);
  }

  /** C / log(1/ρ). */
  @Override
  public UpperBound steinFactor() {
    return UpperBound.of(constant / rate, basis);
  }

  @Override
  public Geometric rescaled(double speed) {
    return new Geometric(constant, rate * Require.positive("speed", speed), basis);
  }

  @Override
  public double decay(double time) {
    return constant * Math.exp(-rate * time);
  }

  /** The polynomial contraction of order α that this implies: β = (α − 1)/c, C₀(α/c)^α/e. */
  public Polynomial asPolynomial(double alpha) {
    Require.that(alpha > 1, "alpha", "above 1", alpha);
    double scale = constant * Math.pow(alpha / rate, alpha) / Math.E;
    return new Polynomial(new PolynomialDecay(scale, alpha, (alpha - 1) / rate), basis);
  }
}
