package io.driftbound.benchmark.posterior.internal;

import io.driftbound.benchmark.oracle.internal.Dice;
import java.util.List;

/** A law on unconstrained coordinates, and the values that are reported of it. */
public interface Posterior {
  /** What sets this one apart in its family. */
  String description();

  /** The number of coordinates. */
  int dimension();

  /** The named values, each of which has an sd. */
  List<Value> values();

  /** An exact draw of the coordinates. */
  double[] draw(Dice dice);

  /** Each of the {@link #values} at a point. */
  default double[] constrain(double[] point) {
    return values().stream().mapToDouble(value -> value.at(point)).toArray();
  }
}
