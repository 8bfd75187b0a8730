package io.driftbound.hamiltonian.internal;

import io.driftbound.linalg.internal.Vectors;

/** One copy's position and momentum, with the target's log density and gradient there. */
record Phase(double[] position, double[] momentum, double logDensity, double[] gradient) {
  double energy() {
    return Vectors.dot(momentum, momentum) / 2 - logDensity;
  }

  /** The same point, about to retrace its path. */
  Phase reversed() {
    return new Phase(position, Vectors.scaled(-1, momentum), logDensity, gradient);
  }
}
