package io.driftbound.proof.internal;

/** Upper bounds on the L² and L⁴ norms of something, under the standard normal law. */
record Norms(double second, double fourth) {

  static final Norms UNKNOWN = new Norms(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

  Norms times(double factor) {
    return new Norms(factor * second, factor * fourth);
  }

  /** The better of two bounds on the same thing. */
  Norms min(Norms other) {
    return new Norms(Math.min(second, other.second), Math.min(fourth, other.fourth));
  }

  /** Bounds for a sum, by Minkowski's inequality. */
  Norms plus(Norms other) {
    return new Norms(second + other.second, fourth + other.fourth);
  }
}
