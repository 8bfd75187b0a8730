package io.driftbound.maps.internal;

import io.driftbound.linalg.internal.Vectors;

/**
 * How one coordinate's centre m and log sd s follow its parents u, which start with a constant 1:
 *
 * <pre>
 *   m = a·u + γ b·u + (γ(1 − γ))^½ n·u + q·u²,    s = σ·u + (κ − ½) log(1 + exp h),    γ = logistic(h),  h = w·u
 * </pre>
 *
 * <p>A normal effect's precision is its prior's plus its data's, and γ is the share of one of them.
 * So this is exact for a normal hierarchy: with b if it is centred, and with n if it is not. The
 * squares follow a bend, and κ a variance that is a sum, as that of the effects' mean is. All but
 * a·u use only the first few parents.
 *
 * @param size the length of u
 * @param rich how much of u the other terms use
 * @param gated whether there is more than a·u and σ·u
 */
record LocationScale(int size, int rich, boolean gated) {
  /**
   * The parameters are the shape's, and then a, σ, w, b, n and q in turn. κ has the place of q's
   * first.
   */
  static final int MEAN = SinhArcsinh.PARAMETERS;

  /** m and s at one u, with what their derivatives share. */
  record At(
      double mean, double logSd, double gate, double bump, double meanByGate, double softened) {}

  int scale() {
    return MEAN + size;
  }

  /** Where w starts for block 0, and then b, n and q. */
  int block(int index) {
    return scale() + rich * (1 + index);
  }

  int parameters() {
    return block(gated ? 4 : 0);
  }

  At at(double[] theta, double[] u) {
    double mean = Vectors.dot(theta, MEAN, u, 0, size);
    double logSd = Vectors.dot(theta, scale(), u, 0, rich);
    if (!gated) {
      return new At(mean, logSd, 0, 0, 0, 0);
    }
    double h = Vectors.dot(theta, block(0), u, 0, rich);
    double root = Math.exp(-Math.abs(h) / 2);
    double sum = 1 + root * root;
    double gate = (h > 0 ? 1 : root * root) / sum;
    double bump = root / sum;
    double byGate = Vectors.dot(theta, block(1), u, 0, rich);
    double byBump = Vectors.dot(theta, block(2), u, 0, rich);
    for (int k = 1; k < rich; k++) {
      mean += theta[block(3) + k] * u[k] * u[k];
    }
    double softened = Math.max(0, h) + Math.log(sum);
    return new At(
        mean + gate * byGate + bump * byBump,
        logSd + (theta[block(3)] - 0.5) * softened,
        gate,
        bump,
        bump * (bump * byGate + (0.5 - gate) * byBump),
        softened);
  }

  /** The derivative in u's entry k of a quantity that has these derivatives in m and in s. */
  double byParent(double[] theta, double[] u, At at, int k, double byMean, double byLogSd) {
    double sum = byMean * theta[MEAN + k];
    if (k < rich) {
      sum += byLogSd * theta[scale() + k];
    }
    if (k < rich && gated) {
      sum +=
          byGate(theta, at, byMean, byLogSd) * theta[block(0) + k]
              + byMean
                  * (at.gate() * theta[block(1) + k]
                      + at.bump() * theta[block(2) + k]
                      + 2 * u[k] * theta[block(3) + k]);
    }
    return sum;
  }

  /** Writes such a quantity's derivatives in every parameter but the shape's. */
  void byParameters(
      double[] theta, double[] u, At at, double byMean, double byLogSd, double[] into) {
    for (int k = 0; k < size; k++) {
      into[MEAN + k] = byMean * u[k];
    }
    for (int k = 0; k < rich; k++) {
      into[scale() + k] = byLogSd * u[k];
    }
    for (int k = 0; gated && k < rich; k++) {
      into[block(0) + k] = byGate(theta, at, byMean, byLogSd) * u[k];
      into[block(1) + k] = byMean * at.gate() * u[k];
      into[block(2) + k] = byMean * at.bump() * u[k];
      into[block(3) + k] = k == 0 ? byLogSd * at.softened() : byMean * u[k] * u[k];
    }
  }

  /** Its derivative in h. */
  private double byGate(double[] theta, At at, double byMean, double byLogSd) {
    return byMean * at.meanByGate() + byLogSd * at.gate() * (theta[block(3)] - 0.5);
  }
}
