package io.driftbound.proof.internal;

/**
 * Upper bounds on whitened W1 and W2, which are infinite where there are none.
 *
 * <p>An overflow leaves a bound that is not a number, which counts as none.
 */
record WassersteinBounds(double w1, double w2) {
  /** No bounds. */
  static final WassersteinBounds UNKNOWN =
      new WassersteinBounds(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** Uses that W1 ≤ W2. */
  WassersteinBounds {
    w2 = Double.isNaN(w2) ? Double.POSITIVE_INFINITY : w2;
    w1 = w1 < w2 ? w1 : w2;
  }

  /** The better of two bounds on the same distances. */
  WassersteinBounds min(WassersteinBounds other) {
    return new WassersteinBounds(Math.min(w1, other.w1), Math.min(w2, other.w2));
  }

  /** Bounds for a law that is so far from this one's in W2. */
  WassersteinBounds plus(double leg) {
    return new WassersteinBounds(w1 + leg, w2 + leg);
  }
}
