package io.driftbound.contraction;

import io.driftbound.certificate.Basis;
import io.driftbound.certificate.UpperBound;
import io.driftbound.contraction.internal.EberleConstants;
import io.driftbound.failure.internal.Require;
import io.driftbound.quadrature.internal.Quadrature;
import io.driftbound.quadrature.internal.Scaled;
import io.driftbound.quadrature.internal.Stretch;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * A curvature profile: k(r) ≤ −(b(x) − b(y))·(x − y)/r² whenever ‖x − y‖ = r. A profile found by
 * sampling pairs of points is estimated, never proved.
 *
 * @param profile k, up to the radius
 * @param radius the distance R at which the profile is cut
 * @param beyond a K ≤ k beyond R; infinite when R is the diameter of the diffusion's region
 * @param diffusivity D = λ_min(ΣΣᵀ)/2, which is 1 for the noise √2 dW
 */
public record CurvatureProfile(
    DoubleUnaryOperator profile, double radius, double beyond, double diffusivity, Basis basis)
    implements Contraction {
  /** Refuses impossible constants. */
  public CurvatureProfile {
    Require.nonNegative("R", radius);
    Require.that(beyond > 0, "K", "a positive number", beyond);
    Require.positive("diffusivity", diffusivity);
  }

  /** The profile of a diffusion that is reflected in a convex region of this diameter. */
  public static CurvatureProfile confined(
      DoubleUnaryOperator profile, double diameter, double diffusivity, Basis basis) {
    return new CurvatureProfile(profile, diameter, Double.POSITIVE_INFINITY, diffusivity, basis);
  }

  /**
   * (1/4D) ∫₀ᴿ s exp(−Ψ(s)) ds + exp(−Ψ(R))/K, where Ψ(s) = (1/4D) ∫₀ˢ u k(u) du. This is f′(0) for
   * the f that bounds the integrated distance under reflection coupling.
   */
  @Override
  public UpperBound steinFactor() {
    DoubleUnaryOperator slope = r -> r == 0 ? 0 : -r * curvature(r) / (4 * diffusivity);
    Scaled factor = Scaled.ZERO;
    double level = 0;
    double doubt = Quadrature.ALLOWANCE;
    for (Quadrature.Piece piece : Quadrature.pieces(slope, Quadrature.grid(0, radius, 256))) {
      Stretch stretch = new Stretch(slope, piece.from(), piece.to());
      factor = factor.plus(stretch.integral(s -> s / (4 * diffusivity)).timesExp(level));
      level += piece.value();
      doubt += piece.error();
    }
    double value = factor.plus(new Scaled(1 / beyond, level)).timesExp(doubt).value();
    return Double.isNaN(value)
        ? UpperBound.absent("the curvature profile is not a number at some distance")
        : UpperBound.of(value, basis);
  }

  @Override
  public CurvatureProfile rescaled(double speed) {
    Require.positive("speed", speed);
    return new CurvatureProfile(
        r -> speed * profile.applyAsDouble(r), radius, speed * beyond, speed * diffusivity, basis);
  }

  @Override
  public double curvature(double distance) {
    return distance <= radius ? profile.applyAsDouble(distance) : beyond;
  }

  /**
   * Eberle's C and ρ, unless they overflow. Their radii are found on a grid: they are estimated.
   */
  public Optional<Geometric> eberle() {
    return EberleConstants.of(this).contraction(basis.weakest(Basis.ESTIMATED));
  }
}
