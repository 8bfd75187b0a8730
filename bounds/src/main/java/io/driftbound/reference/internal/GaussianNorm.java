package io.driftbound.reference.internal;

import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.Spectrum;
import io.driftbound.linalg.internal.Vectors;
import org.apache.commons.math3.special.Erf;

/** The mean length of a Gaussian vector. */
public final class GaussianNorm {
  /** The integrand is analytic in a strip, so the trapezoid rule is exact to rounding. */
  private static final double SPACING = 0.25;

  private static final int HALF_NODES = 280;

  private GaussianNorm() {}

  /** E |mean + sd · ξ|, which is also W1 between normals whose means and sds differ by these. */
  public static double folded(double mean, double sd) {
    double ratio = Math.abs(mean / sd);
    if (!(ratio < 10)) {
      return Math.abs(mean);
    }
    return Math.abs(sd)
        * (Math.sqrt(2 / Math.PI) * Math.exp(-ratio * ratio / 2)
            + ratio * Erf.erf(ratio / Math.sqrt(2)));
  }

  /** E ‖X‖ for X = shift + factor · ξ, as ∫ (1 − E exp(−t‖X‖²)) t^(−3/2) dt / (2√π). */
  static double mean(double[] shift, Matrix factor, LinearAlgebra algebra) {
    double spread = factor.frobeniusNorm();
    if (shift.length == 1 || spread == 0) {
      return folded(Vectors.norm(shift), spread);
    }
    double scale = Math.hypot(Vectors.norm(shift), spread);
    Matrix unit = factor.times(1 / scale);
    Spectrum spectrum = algebra.spectrum(unit.times(unit.transpose()));
    double[] means = spectrum.vectors().transposeTimes(Vectors.scaled(1 / scale, shift));
    double sum = 0;
    for (int node = -HALF_NODES; node <= HALF_NODES; node++) {
      double t = Math.exp(node * SPACING);
      double exponent = 0;
      for (int j = 0; j < means.length; j++) {
        double widening = 2 * t * Math.max(0, spectrum.values()[j]);
        exponent += Math.log1p(widening) / 2 + t * means[j] * means[j] / (1 + widening);
      }
      sum -= Math.expm1(-exponent) / Math.sqrt(t);
    }
    return scale * sum * SPACING / (2 * Math.sqrt(Math.PI));
  }
}
