package io.driftbound.contraction;

import io.driftbound.certificate.Basis;
import io.driftbound.certificate.UpperBound;
import io.driftbound.failure.internal.Require;
import java.util.Optional;

/**
 * Log-concave tails: the curvature profile is at least −ℓ up to a distance R, and K beyond.
 *
 * @param convexity ℓ
 * @param concavity K
 * @param radius R
 * @param diffusivity D = λ_min(ΣΣᵀ)/2, which is 1 for the noise √2 dW
 */
public record ConcaveTails(
    double convexity, double concavity, double radius, double diffusivity, Basis basis)
    implements Contraction {
  /** Refuses impossible constants. */
  public ConcaveTails {
    Require.nonNegative("ell", convexity);
    Require.positive("K", concavity);
    Require.nonNegative("R", radius);
    Require.positive("diffusivity", diffusivity);
  }

  /** The declaration of ℓ, K and R, for the noise √2 dW. */
  public static ConcaveTails declared(double convexity, double concavity, double radius) {
    return new ConcaveTails(convexity, concavity, radius, 1, Basis.ASSUMED);
  }

  /** (eᵃ − 1)/ℓ + eᵃ/K, where a = ℓR²/(8D). */
  @Override
  public UpperBound steinFactor() {
    double flat = radius * radius / (8 * diffusivity);
    double a = convexity == 0 ? 0 : convexity * flat;
    double core = a < Double.MIN_NORMAL ? flat : Math.expm1(a) / convexity;
    return UpperBound.of(core + Math.exp(a) / concavity, basis);
  }

  @Override
  public ConcaveTails rescaled(double speed) {
    Require.positive("speed", speed);
    return new ConcaveTails(
        speed * convexity, speed * concavity, radius, speed * diffusivity, basis);
  }

  @Override
  public double curvature(double distance) {
    return distance <= radius ? -convexity : concavity;
  }

  /** The same assumption as a profile. */
  public CurvatureProfile profile() {
    return new CurvatureProfile(r -> -convexity, radius, concavity, diffusivity, basis);
  }

  /**
   * Eberle's C and ρ in closed form, unless they overflow. For D = 1, C = 2 exp(ℓR²/8), and 1/c is
   * (3e/4) max(R², 8/K) if ℓR² ≤ 8, or else 4√(2π/ℓ) (1/ℓ + 1/K) exp(ℓR²/8)/R + 16/(RK)². The form
   * has been checked only numerically, so it is at best estimated.
   */
  public Optional<Geometric> eberle() {
    double ell = convexity / diffusivity;
    double k = concavity / diffusivity;
    double growth = Math.exp(ell * radius * radius / 8);
    double time =
        ell * radius * radius <= 8
            ? 0.75 * Math.E * Math.max(radius * radius, 8 / k)
            : 4 * Math.sqrt(2 * Math.PI / ell) * (1 / ell + 1 / k) * growth / radius
                + 16 / Math.pow(radius * k, 2);
    return Double.isFinite(growth * time)
        ? Optional.of(new Geometric(2 * growth, diffusivity / time, basis.weakest(Basis.ESTIMATED)))
        : Optional.empty();
  }
}
