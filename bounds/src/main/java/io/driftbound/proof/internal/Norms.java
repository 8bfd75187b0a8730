package io.driftbound.proof.internal;

/** Upper bounds on the L² and L⁴ norms of something, under the standard normal law. */
record Norms(double second, double fourth) {

  /** Bounds for a sum, by Minkowski's inequality. */
  Norms plus(Norms other) {
    return new Norms(second + other.second, fourth + other.fourth);
  }
}
