package io.driftbound.estimate.internal;

import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.internal.Estimate;
import io.driftbound.random.internal.Risk;
import io.driftbound.weights.internal.WeightedSample;

/**
 * A smooth function of several posterior means, as its tangent plane at their estimates. It then
 * has one interval, and not one for each mean.
 *
 * @param influence a value for each draw, whose mean has the same error as the function
 */
record Linearised(WeightedSample sample, double value, double[] influence) {
  /** The Lᵖ norm of a quantity, given its square at each draw. */
  static Linearised norm(WeightedSample sample, double[] squares, int p) {
    double[] powers = new double[squares.length];
    for (int s = 0; s < powers.length; s++) {
      powers[s] = p == 1 ? Math.sqrt(squares[s]) : p == 2 ? squares[s] : squares[s] * squares[s];
    }
    Estimate mean = sample.mean(powers);
    // A root lies under each of its tangents, and a control variate can put a mean at 0 or below.
    double touch = Math.max(mean.value(), mean.error());
    if (touch <= 0) {
      return new Linearised(sample, 0, new double[powers.length]);
    }
    double root = Math.pow(touch, 1.0 / p);
    double slope = root / touch / p;
    return new Linearised(
        sample, Math.max(0, root + slope * (mean.value() - touch)), Vectors.scaled(slope, powers));
  }

  Linearised plus(Linearised other) {
    return new Linearised(sample, value + other.value, Vectors.plus(influence, other.influence));
  }

  Linearised times(double factor) {
    return new Linearised(sample, factor * value, Vectors.scaled(factor, influence));
  }

  Linearised squared() {
    return new Linearised(sample, value * value, Vectors.scaled(2 * value, influence));
  }

  /** How far an upper end that takes this risk is above the value. */
  double margin(Risk risk) {
    Estimate seen = sample.mean(influence);
    return new Estimate(
            0,
            seen.error(),
            Math.max(seen.skewness(), sample.leastSkewness()),
            seen.degreesOfFreedom())
        .upper(risk);
  }
}
