package io.driftbound.proof.internal;

import io.driftbound.glm.internal.WhitenedGlm;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * Step 1: a non-increasing k(R) that is at most the least eigenvalue of −∇² log π anywhere in the
 * ball of radius R. There a row's η moves by at most s = ‖a‖R, and k is the larger of two floors:
 *
 * <pre>
 *   by rows:        λ_min(P + Σ w⁻ a aᵀ),                       w⁻ the least weight within s of η
 *   by expansion:   1 − e − R σ(T) − ½R² λ_max(Σ c ‖a‖² a aᵀ),   c the greatest (−w″)⁺ there
 * </pre>
 *
 * <p>Here e is the whitening error, and σ(T) the norm of T as a d × d² matrix. Without T the second
 * is 1 − e − R λ_max(Σ |w′| ‖a‖ a aᵀ), with the greatest |w′|. The matrices are found at a few
 * radii, and each serves the smaller balls too.
 */
final class CurvatureFloor {
  /** About the most multiplications to spend on eigenvalues. */
  private static final double BUDGET = 3e9;

  /** A floor under this leaves the coupling bound nothing to say. */
  static final double SPENT = 0.05;

  private static final int MOST_NEAR_RADII = 64;

  private final double[] radii;
  private final double[] byRows;
  private final double[] linear;
  private final double[] quadratic;
  private final double atMode;

  CurvatureFloor(WhitenedGlm model, Bins bins, SafeSpectrum spectrum, double furthest) {
    this.radii = radii(bins.dimension(), furthest);
    this.atMode = 1 - model.expansion().whiteningError();
    Matrix prior = model.glm().prior().precision();
    double priorFloor = spectrum.least(prior);
    this.byRows = new double[radii.length];
    for (int n = 0; n < radii.length; n++) {
      // A proper prior bounds the tails by itself, which is all that is asked of a spent floor.
      boolean spent =
          n > 0 && byRows[n - 1] < SPENT && priorFloor > 0 && isExpensive(bins.dimension());
      byRows[n] =
          spent
              ? priorFloor
              : Math.max(priorFloor, spectrum.least(prior.plus(leastCurvature(bins, radii[n]))));
    }
    this.linear = new double[radii.length];
    this.quadratic = new double[radii.length];
    OptionalDouble skewNorm =
        model.expansion().skew().stream()
            .mapToDouble(skew -> Math.sqrt(spectrum.greatest(skew.gram())))
            .findAny();
    for (int n = 0; n < radii.length; n++) {
      double radius = radii[n];
      if (n > 0 && byExpansion(n - 1, radii[n - 1]) <= 0) {
        linear[n] = Double.POSITIVE_INFINITY;
      } else if (skewNorm.isPresent()) {
        linear[n] = skewNorm.getAsDouble();
        quadratic[n] =
            spectrum.greatest(
                    bins.gram(
                        bins.each(
                            bin ->
                                bin.reach()
                                    * bin.reach()
                                    * bin.within(radius, bin.shape()::concavity))))
                / 2;
      } else {
        linear[n] =
            spectrum.greatest(
                bins.gram(
                    bins.each(bin -> bin.reach() * bin.within(radius, bin.shape()::steepest))));
      }
    }
  }

  /** Σ w⁻ a aᵀ for a ball. */
  static Matrix leastCurvature(Bins bins, double radius) {
    return bins.gram(bins.each(bin -> bin.within(radius, bin.shape()::least)));
  }

  /** The floor for a ball of positive radius. */
  double at(double radius) {
    int found = Arrays.binarySearch(radii, radius);
    int n = found >= 0 ? found : -found - 1;
    return n == radii.length ? 0 : Math.max(byRows[n], byExpansion(n, radius));
  }

  private double byExpansion(int n, double radius) {
    return atMode - radius * (linear[n] + radius * quadratic[n]);
  }

  /** Whether eigenvalues in so many dimensions take much of a run's time. */
  static boolean isExpensive(int d) {
    return affordable(d) < MOST_NEAR_RADII;
  }

  private static double affordable(int d) {
    return BUDGET / (4 * Math.pow(d, 3));
  }

  /** Evenly spaced where the posterior lives, and then in geometric steps. */
  private static double[] radii(int d, double furthest) {
    int near = (int) Math.max(8, Math.min(MOST_NEAR_RADII, affordable(d)));
    int far = near / 3;
    double edge = 2 * (Math.sqrt(d) + 4);
    // Squaring the share puts more of the far radii near the edge.
    return Vectors.of(
        near + far,
        n ->
            n < near
                ? edge * (n + 1) / near
                : edge * Math.pow(1.01 * furthest / edge, Math.pow((n + 1.0 - near) / far, 2)));
  }
}
