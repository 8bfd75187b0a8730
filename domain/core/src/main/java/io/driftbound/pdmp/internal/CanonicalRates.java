package io.driftbound.pdmp.internal;

import io.driftbound.linalg.internal.Vectors;
import io.driftbound.pdmp.SwitchingRates;
import io.driftbound.process.VectorField;
import io.driftbound.random.RandomStream;

/**
 * The least rates that give a drift's law: λᵢ = (−θᵢ bᵢ(x))⁺.
 *
 * @param slopes for a velocity, a bound on how fast each −θᵢ bᵢ grows along it
 * @param invertible whether they grow at exactly those speeds
 */
public record CanonicalRates(VectorField drift, VectorField slopes, boolean invertible)
    implements SwitchingRates {
  @Override
  public Local at(double[] x) {
    double[] push = drift.at(x);
    return new Local() {
      @Override
      public double rate(int coordinate, double[] velocity, RandomStream random) {
        return Math.max(0, -velocity[coordinate] * push[coordinate]);
      }

      @Override
      public Ceiling ceiling(double[] velocity) {
        return new Ceiling(
            Vectors.of(push.length, i -> -velocity[i] * push[i]),
            slopes.at(velocity),
            Double.POSITIVE_INFINITY);
      }
    };
  }
}
