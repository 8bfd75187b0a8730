package io.driftbound.proof.internal;

import java.util.Optional;
import org.apache.commons.math3.special.Gamma;

/**
 * How far ULA is from AGULA, when both start at the mode and share their noise, for whitened steps
 * of at most h with hL ≤ 1.
 *
 * <p>Each of AGULA's T states is N(0, vI) with v ≤ 1/(1 − h/2), and ℓ₂ bounds ‖r‖ under all those
 * laws. While they stay within R₁, ULA stays within any R₂ ≥ R₁ + r̄(R₁)/k(R₂), where the gap
 * contracts. Otherwise the gap grows by at most h‖r‖ a step. So
 *
 * <pre>
 *   E gap ≤ ℓ₂/k(R₂) + hT ℓ₂ (T · P(χ²_d > R₁²(1 − h/2)))^½
 * </pre>
 *
 * <p>and E gap ≤ hTℓ₂ with no curvature at all.
 */
final class ChainGapBound {
  /** How far past √d, in sds, the radii R₁ are tried. */
  private static final double FURTHEST = 12;

  private static final int STRIDE = 4;

  private ChainGapBound() {}

  /** The best bound over R₁. */
  static double of(RadialComparison radial, double step, long steps) {
    int d = radial.model().dimension();
    double sd = 1 / Math.sqrt(1 - step / 2);
    double l2 = radial.driftError(sd).second();
    double adrift = step * steps * l2;
    double furthest = sd * (Math.sqrt(d) + FURTHEST);
    Optional<DriftCeiling> ceiling =
        radial.model().expansion().skew().map(skew -> new DriftCeiling(radial, skew, furthest));
    double[] grid = radial.grid();
    double[] floor = radial.floor();
    double best = adrift;
    int outer = 0;
    for (int inner = 0; ceiling.isPresent() && grid[inner] <= furthest; inner += STRIDE) {
      double error = ceiling.get().at(grid[inner]);
      while (outer < grid.length && !(grid[outer] >= grid[inner] + error / floor[outer])) {
        outer++;
      }
      if (outer == grid.length) {
        break;
      }
      double escape = Gamma.regularizedGammaQ(d / 2.0, Math.pow(grid[inner] / sd, 2) / 2);
      best = Math.min(best, l2 / floor[outer] + adrift * Math.sqrt(steps * escape));
    }
    return best;
  }
}
