package io.driftbound.importance.internal;

import io.driftbound.random.RandomStream;

/** A law that importance sampling draws from. */
public interface Proposal {
  /** Independent draws. */
  double[][] draw(int count, RandomStream random);

  /** The log density at each point, up to a constant. */
  double[] logDensities(double[][] points);
}
