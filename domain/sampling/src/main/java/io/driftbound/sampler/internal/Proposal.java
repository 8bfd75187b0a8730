package io.driftbound.sampler.internal;

import io.driftbound.linalg.internal.Transformation;
import io.driftbound.random.RandomStream;
import java.util.Optional;

/** A law that importance sampling draws from. */
public interface Proposal {
  /** Independent draws. */
  double[][] draw(int count, RandomStream random);

  /** The log density at each point, up to a constant. */
  double[] logDensities(double[][] points);

  /** The map in whose coordinates this law is simple, if it is not in the frame's. */
  default Optional<Transformation> map() {
    return Optional.empty();
  }
}
