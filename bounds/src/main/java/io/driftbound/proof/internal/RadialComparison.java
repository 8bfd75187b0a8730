package io.driftbound.proof.internal;

import io.driftbound.glm.internal.WhitenedGlm;
import io.driftbound.linalg.internal.Vectors;
import java.util.Arrays;
import java.util.Optional;

/**
 * What every proof starts from: the rows in bins, the curvature floor on a grid of radii, and the
 * radial laws.
 *
 * @param floor k at each radius of the grid
 * @param posterior a law above the radius of a draw of the posterior
 * @param larger a law above the larger of that radius and a standard normal one's
 */
record RadialComparison(
    WhitenedGlm model,
    Bins bins,
    SafeSpectrum spectrum,
    double[] grid,
    double[] floor,
    RadialLaw posterior,
    RadialLaw gaussian,
    RadialLaw larger) {
  private static final int GRID = 4000;

  /** The comparison, unless the floor is too low to bound the posterior's tails. */
  static Optional<RadialComparison> of(WhitenedGlm model, Bins bins, SafeSpectrum spectrum) {
    int d = model.dimension();
    double[] grid = grid(d);
    double[] floor = floorOn(grid, new CurvatureFloor(model, bins, spectrum, grid[GRID - 1]));
    RadialLaw chi = RadialLaw.chi(d, grid);
    return RadialLaw.of(d, grid, floor, bins.gradientAtMode(model.expansion()))
        .map(
            law ->
                new RadialComparison(
                    model, bins, spectrum, grid, floor, law, chi, law.larger(chi)));
  }

  /** Radii that are evenly spaced near 0, and geometrically far out. */
  static double[] grid(int d) {
    double step = Math.log1p(2000 * (Math.sqrt(d) + 4)) / GRID;
    return Vectors.of(GRID, n -> Math.expm1((n + 1) * step));
  }

  /** A floor for one ball is a floor for every smaller one. */
  static double[] floorOn(double[] grid, CurvatureFloor floor) {
    double[] values = Vectors.of(grid.length, n -> floor.at(grid[n]));
    for (int n = values.length - 2; n >= 0; n--) {
      values[n] = Math.max(values[n], values[n + 1]);
    }
    return values;
  }

  /** Whether the floor is all but gone where the posterior lives, and further matrices are dear. */
  boolean isSpent() {
    int d = model.dimension();
    int place = Arrays.binarySearch(grid, Math.sqrt(d));
    return CurvatureFloor.isExpensive(d)
        && floor[place < 0 ? -place - 1 : place] < CurvatureFloor.SPENT;
  }

  /** g. */
  double gradient() {
    return bins.gradientAtMode(model.expansion());
  }

  /** e. */
  double whiteningError() {
    return model.expansion().whiteningError();
  }

  /** The norms of r under every N(0, vI) with √v at most this sd. */
  Norms driftError(double sd) {
    return DriftErrorNorms.of(model.expansion(), bins, spectrum, sd);
  }

  /**
   * A crude bound on the L⁴ norm of r under the posterior, for its far tail. With V the potential,
   * ‖r‖ ≤ g + (e + τg)‖z‖ + τV, and convexity gives E exp(V/2) ≤ 2ᵈ.
   */
  double crudeDriftError() {
    double tau = bins.greatestTau();
    double g = gradient();
    return g
        + (whiteningError() + tau * g) * Math.pow(posterior.fourthMoment(), 0.25)
        + 2 * tau * (model.dimension() + 3);
  }
}
