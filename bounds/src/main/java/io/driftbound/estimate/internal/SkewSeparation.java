package io.driftbound.estimate.internal;

import io.driftbound.glm.internal.SkewMap;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;

/**
 * A lower bound on W1 between the skew approximation and N(c, I), with no random numbers.
 *
 * <p>Along a unit vector v put S = v·G and y = v·(φ(G) − c). Then E[y | S] = α + κ(S² − 1), with α
 * = v·(m − c) and κ = T[v, v, v]/6. For any h with |h′| ≤ 1 and |h″| ≤ 1/ε,
 *
 * <pre>
 *   W1 along v  ≥  E h(S + y) − E h(S)  ≥  E[h′(S) (α + κ(S² − 1))] − E y²/2ε
 * </pre>
 *
 * <p>Here h′ follows the sign of that conditional mean, and turns over a width of 2ε. In an image,
 * W1² is at least the sum of the W1² along orthogonal axes, which are taken along T's own.
 */
final class SkewSeparation {
  private static final double[] WIDTHS = {0.02, 0.05, 0.12, 0.3, 0.7};
  private static final double STEP = 0.005;
  private static final int NODES = 1400;

  /** More than the error of the midpoint rule, as a share of |α| + |κ|. */
  private static final double QUADRATURE = 1e-3;

  private static final double[] MASSES =
      Vectors.of(
          NODES, n -> STEP * Math.sqrt(2 / Math.PI) * Math.exp(-Math.pow(STEP * (n + 0.5), 2) / 2));

  private SkewSeparation() {}

  /** The bound between the two laws' images under a matrix. */
  static double atLeast(SkewMap map, double[] centre, Matrix axes, LinearAlgebra algebra) {
    Matrix turned = algebra.spectrum(map.gram(axes)).vectors().transpose().times(axes);
    double[] offset = Vectors.minus(map.mean(), centre);
    return Vectors.norm(
        Vectors.of(
            turned.rows(),
            j -> {
              double length = Vectors.norm(turned.row(j));
              double[] v = Vectors.scaled(1 / length, turned.row(j));
              Matrix form = map.form(v);
              return length
                  * along(
                      Vectors.dot(v, offset),
                      Vectors.dot(v, form.times(v)),
                      2 * Math.pow(form.frobeniusNorm(), 2));
            }));
  }

  private static double along(double alpha, double kappa, double variance) {
    double best = Math.abs(alpha);
    double turn = Math.sqrt(1 - alpha / kappa);
    for (int w = 0; Double.isFinite(turn) && w < WIDTHS.length; w++) {
      double gain = 0;
      for (int n = 0; n < NODES; n++) {
        double s = STEP * (n + 0.5);
        double slope = Math.max(-1, Math.min(1, (s - turn) / WIDTHS[w]));
        gain += MASSES[n] * slope * (alpha + kappa * (s * s - 1));
      }
      double loss =
          (alpha * alpha + variance) / (2 * WIDTHS[w])
              + QUADRATURE * (Math.abs(alpha) + Math.abs(kappa));
      best = Math.max(best, Math.abs(gain) - loss);
    }
    return best;
  }
}
