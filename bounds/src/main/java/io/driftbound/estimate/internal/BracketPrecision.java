package io.driftbound.estimate.internal;

import io.driftbound.ladder.internal.PosteriorDraws;
import io.driftbound.ladder.internal.Precision;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.internal.Estimate;

/**
 * Asks for a sample that fixes the Laplace approximation's bracket and the corrected means.
 *
 * @param toOriginal from the frame to the coefficients as written
 */
public record BracketPrecision(AffineMap toOriginal) implements Precision {
  /** The half-width wanted in an upper bound, as a share of it. */
  private static final double HALF_WIDTH = 0.05;

  /** A drift error this small is rounding, and its relative precision means nothing. */
  private static final double NEGLIGIBLE = 1e-9;

  @Override
  public double shortfall(PosteriorDraws draws, double meanError) {
    int d = toOriginal.origin().length;
    SampledDriftError whitened = SampledDriftError.of(draws.sample(), GaussianPartner.standard(d));
    SampledDriftError original = whitened.through(toOriginal.axes());
    double ratio =
        Vectors.max(Vectors.of(d, j -> original.mean(j).error() / toOriginal.scale(j))) / meanError;
    if (whitened.meanNorm().value() > NEGLIGIBLE) {
      ratio = Math.max(ratio, Math.max(halfWidth(whitened), halfWidth(original)) / HALF_WIDTH);
    }
    return ratio * ratio;
  }

  /** The larger share by which an upper end stands above its estimate. */
  private static double halfWidth(SampledDriftError error) {
    Estimate first = error.meanNorm();
    Estimate second = error.meanSquare();
    return Math.max(first.upper() / first.value(), Math.sqrt(second.upper() / second.value())) - 1;
  }
}
