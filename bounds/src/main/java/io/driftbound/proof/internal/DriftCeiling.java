package io.driftbound.proof.internal;

import io.driftbound.glm.internal.SkewTensor;
import io.driftbound.linalg.internal.Vectors;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;

/**
 * The most that the drift error r = Q + ρ can be, and how fast ρ can change, in the ball of radius
 * R. With b the greatest (w″)⁺ within ‖a‖R of a row's η, or else the greatest (−w″)⁺,
 *
 * <pre>
 *   ‖∇ρ‖ ≤ e + ½R² λ,      ‖r‖ ≤ g + eR + ½R² σ(T) + ⅙R³ λ,      λ = max λ_max(Σ b ‖a‖² a aᵀ)
 * </pre>
 *
 * <p>λ is found at a few radii, and each serves the smaller balls too.
 */
final class DriftCeiling {
  private static final int RADII = 14;

  private final double gradient;
  private final double whiteningError;
  private final double sigma;
  private final double[] radii;
  private final double[] bends;

  /** The ceiling as far as a radius. */
  DriftCeiling(RadialComparison radial, SkewTensor skew, double furthest) {
    Bins bins = radial.bins();
    double nearest = Math.min(furthest / 2, Math.sqrt(bins.dimension()));
    this.gradient = radial.gradient();
    this.whiteningError = radial.whiteningError();
    this.sigma = Math.sqrt(radial.spectrum().greatest(skew.gram()));
    this.radii =
        Vectors.of(RADII, n -> furthest * Math.pow(nearest / furthest, 1 - n / (RADII - 1.0)));
    this.bends = new double[RADII];
    for (int n = 0; n < RADII; n++) {
      double radius = radii[n];
      double[] convex = bins.each(bin -> bend(bin, radius, bin.shape()::convexity));
      double[] concave = bins.each(bin -> bend(bin, radius, bin.shape()::concavity));
      bends[n] =
          Math.max(
              n == 0 ? 0 : bends[n - 1],
              Math.max(
                  radial.spectrum().greatest(bins.gram(convex)),
                  radial.spectrum().greatest(bins.gram(concave))));
    }
  }

  private static double bend(Bin bin, double radius, DoubleBinaryOperator bound) {
    return bin.reach() * bin.reach() * bin.within(radius, bound);
  }

  /** σ(T), the norm of T as a d × d² matrix. */
  double sigma() {
    return sigma;
  }

  /** At least the Lipschitz constant of ρ on a ball. */
  double restSlope(double radius) {
    return whiteningError + radius * radius * bendAt(radius) / 2;
  }

  /** At least ‖r‖ on a ball. */
  double at(double radius) {
    return gradient
        + radius * (whiteningError + radius * (sigma / 2 + radius * bendAt(radius) / 6));
  }

  private double bendAt(double radius) {
    int found = Arrays.binarySearch(radii, radius);
    int n = found >= 0 ? found : -found - 1;
    return n == RADII ? Double.POSITIVE_INFINITY : bends[n];
  }
}
