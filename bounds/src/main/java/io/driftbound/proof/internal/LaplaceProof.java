package io.driftbound.proof.internal;

import io.driftbound.certificate.UpperBound;
import io.driftbound.glm.Family;
import io.driftbound.glm.internal.WhitenedGlm;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import java.util.Optional;

/**
 * Proved bounds on the whitened distances between a posterior and its Laplace approximation. They
 * take at most two passes over the rows.
 *
 * @param weakestDirection the unit vector along which the curvature can fall fastest
 */
public record LaplaceProof(UpperBound w1, UpperBound w2, Optional<double[]> weakestDirection) {
  private static final int GRID = 4000;

  /** Margins for the rounding of every sum, with room to spare. */
  private static final double RELATIVE_ROUNDING = 1e-9;

  private static final double ABSOLUTE_ROUNDING = 1e-12;

  /** With more rows than this, the entropy bound is tried only if the first bound is poor. */
  private static final long MANY_ROWS = 250_000;

  private static final double POOR = 0.05;

  /** Proves what can be proved of a model. */
  public static LaplaceProof of(WhitenedGlm model, LinearAlgebra algebra) {
    Family family = model.glm().family();
    if (family.envelope().isEmpty()) {
      return none("the " + family.name() + " family supplies no envelopes", Optional.empty());
    }
    int d = model.dimension();
    Bins bins = model.glm().rows().run(new BinPass(family.envelope().get(), d)).bins();
    SafeSpectrum spectrum = new SafeSpectrum(algebra);
    double[] grid = grid(d);
    double[] floor = floorOn(grid, new CurvatureFloor(model, bins, spectrum, grid[GRID - 1]));
    Optional<RadialLaw> radius =
        RadialLaw.of(d, grid, floor, bins.gradientAtMode(model.expansion()));
    Matrix curvature =
        model.glm().prior().precision().plus(CurvatureFloor.leastCurvature(bins, Math.sqrt(d)));
    Optional<double[]> weakest = Optional.of(algebra.spectrum(curvature).vectors().column(0));
    if (radius.isEmpty()) {
      return none(
          "the curvature falls too fast away from the mode to bound the posterior's tails",
          weakest);
    }
    CouplingBound coupling =
        CouplingBound.of(
            d,
            floor,
            radius.get(),
            RadialLaw.chi(d, grid),
            DriftErrorNorms.of(model.expansion(), bins, spectrum));
    double w1 = coupling.w1();
    EntropyBound entropy = new EntropyBound(model, bins);
    if (entropy.prospect() < w1 && (w1 > POOR || model.glm().rowCount() <= MANY_ROWS)) {
      w1 = Math.min(w1, entropy.w1(radius.get()));
    }
    return new LaplaceProof(proved(w1), proved(coupling.w2()), weakest);
  }

  private static UpperBound proved(double value) {
    return UpperBound.proved(value * (1 + RELATIVE_ROUNDING) + ABSOLUTE_ROUNDING);
  }

  private static LaplaceProof none(String reason, Optional<double[]> weakest) {
    return new LaplaceProof(UpperBound.absent(reason), UpperBound.absent(reason), weakest);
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
}
