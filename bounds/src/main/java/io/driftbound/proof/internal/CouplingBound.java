package io.driftbound.proof.internal;

/**
 * Step 4: drive Z ~ π and G ~ N(0, I) with the same noise, and put Δ = Z − G. In stationarity E
 * κ‖Δ‖² ≤ E ‖Δ‖ ‖r(G)‖, where κ = k(max(‖Z‖, ‖G‖)). For any radius R* and levels K, with μ the sum
 * of the two radial laws and k held at k(R*) beyond R*,
 *
 * <pre>
 *   M   = K + μ((1/k − K)⁺)                     at least E 1/κ inside R*
 *   S   = K ℓ₂² + ℓ₄² μ(((1/k − K)⁺)²)^½        at least E ‖r‖²/κ inside R*
 *   X^½ = (S^½ + (S + 4t)^½)/2                  where t = 2ℓ₂ μ(R²; R > R*)^½
 *   W1  ≤ (M X)^½ + μ(2R; R > R*)
 *   W2² ≤ K X + μ(4R² (1 − K k)⁺; R ≤ R*) + μ(4R²; R > R*)
 * </pre>
 *
 * <p>Independent draws give the bounds μ(R) and ν(R²)^½ + √d, which need no drift error.
 */
record CouplingBound(double w1, double w2) {
  /** The radii tried for R*, spread evenly over the grid. */
  private static final int CUTS = 100;

  /**
   * The best bound over R* and the levels.
   *
   * @param floor k at each radius of the laws' grid, non-increasing
   */
  static CouplingBound of(
      int d, double[] floor, RadialLaw posterior, RadialLaw gaussian, Norms driftError) {
    Tails mu = new Tails(posterior, gaussian);
    double w1 = posterior.mean() + gaussian.mean();
    double w2 = Math.sqrt(posterior.meanSquare()) + Math.sqrt(d);
    int stride = Math.max(1, floor.length / CUTS);
    for (int cut = stride - 1; cut < floor.length && floor[cut] > 0; cut += stride) {
      CouplingBound bound = cutAt(cut, floor, mu, driftError);
      // An overflow leaves a bound that is not a number, which these comparisons pass over.
      w1 = bound.w1 < w1 ? bound.w1 : w1;
      w2 = bound.w2 < w2 ? bound.w2 : w2;
    }
    return new CouplingBound(Math.min(w1, w2), w2);
  }

  private static CouplingBound cutAt(int cut, double[] floor, Tails mu, Norms error) {
    double l2 = error.second();
    double l4 = error.fourth();
    double meanInverse = Double.POSITIVE_INFINITY;
    double weighted = l2 * l2 / floor[cut];
    double excess = 0;
    double squaredExcess = 0;
    // Lowering K one step at a time adds only positive terms, so nothing cancels.
    for (int n = cut; n >= 0; n--) {
      double level = 1 / floor[n];
      double drop = n == cut ? 0 : 1 / floor[n + 1] - level;
      squaredExcess += drop * (2 * excess + drop * mu.mass[n + 1]);
      excess += drop * mu.mass[n + 1];
      meanInverse = Math.min(meanInverse, level + excess);
      double candidate = level * l2 * l2 + l4 * l4 * Math.sqrt(squaredExcess);
      weighted = candidate < weighted ? candidate : weighted;
    }
    double outside = 2 * l2 * Math.sqrt(mu.second[cut + 1]);
    double energy = Math.pow((Math.sqrt(weighted) + Math.sqrt(weighted + 4 * outside)) / 2, 2);
    double squaredW2 = Double.POSITIVE_INFINITY;
    double shortfall = 0;
    for (int n = cut; n >= 0; n--) {
      // The sum of μ(R² (k(n) − k)) over the radii past n, where k counts as 0 past the cut.
      shortfall += (floor[n] - (n == cut ? 0 : floor[n + 1])) * mu.second[n + 1];
      squaredW2 = Math.min(squaredW2, (energy + 4 * shortfall) / floor[n]);
    }
    return new CouplingBound(
        Math.sqrt(meanInverse * energy) + 2 * mu.first[cut + 1], Math.sqrt(squaredW2));
  }

  /** μ(1), μ(R) and μ(R²), over the radii from each index on. */
  private static final class Tails {
    private final double[] mass;
    private final double[] first;
    private final double[] second;

    Tails(RadialLaw posterior, RadialLaw gaussian) {
      int size = posterior.mass().length;
      mass = new double[size + 1];
      first = new double[size + 1];
      second = new double[size + 1];
      for (int n = size - 1; n >= 0; n--) {
        double p = posterior.mass()[n] * posterior.radius()[n];
        double q = gaussian.mass()[n] * gaussian.radius()[n];
        mass[n] = mass[n + 1] + posterior.mass()[n] + gaussian.mass()[n];
        first[n] = first[n + 1] + p + q;
        second[n] = second[n + 1] + p * posterior.radius()[n] + q * gaussian.radius()[n];
      }
    }
  }
}
