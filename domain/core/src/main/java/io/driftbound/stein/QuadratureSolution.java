package io.driftbound.stein;

import io.driftbound.line.StationaryLaw;
import io.driftbound.quadrature.internal.Quadrature;
import java.util.function.DoubleUnaryOperator;

/**
 * The Stein solution u of a one-dimensional diffusion, by quadrature. It has A u = h − π(h) and
 * π(u) = 0, and so equals ∫₀^∞ (π(h) − E h(Xₜ)) dt.
 */
public final class QuadratureSolution {
  private final StationaryLaw law;
  private final DoubleUnaryOperator tailMean;
  private final double valueAtMean;

  /** Solves the Stein equation for a Lipschitz function h. */
  public QuadratureSolution(StationaryLaw law, DoubleUnaryOperator function) {
    this.law = law;
    this.tailMean = law.tailMean(function);
    double mean = law.mean();
    // π(u) = u(mean) + ∫ u′ · (the mass further from the mean), by parts.
    valueAtMean =
        Quadrature.integral(
            x -> slope(x) * (x < mean ? law.cumulative(x) : -law.survival(x)), law.points());
  }

  /** u(x). */
  public double value(double x) {
    double mean = law.mean();
    return valueAtMean
        + Math.signum(x - mean)
            * Quadrature.integral(this::slope, Math.min(mean, x), Math.max(mean, x));
  }

  /** u′(x) = −(D π(x))⁻¹ ∫ₓ^∞ (h − π(h)) π. */
  public double slope(double x) {
    return -tailMean.applyAsDouble(x) / law.diffusion().diffusivity();
  }
}
