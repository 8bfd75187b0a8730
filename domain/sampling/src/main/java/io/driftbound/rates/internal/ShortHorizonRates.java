package io.driftbound.rates.internal;

import io.driftbound.glm.internal.Glm;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.pdmp.SwitchingRates;
import io.driftbound.random.RandomStream;

/**
 * Rates from the exact gradient, for a family whose weight has no bound. Each ceiling holds only a
 * short way ahead, and takes a pass over the rows of its own.
 */
record ShortHorizonRates(Glm glm, WeightCeiling weights) implements SwitchingRates {
  @Override
  public Local at(double[] z) {
    double[] gradient = glm.evaluate(new double[][] {z}).gradients()[0];
    return new Local() {
      @Override
      public double rate(int i, double[] velocity, RandomStream random) {
        return Math.max(0, -velocity[i] * gradient[i]);
      }

      @Override
      public Ceiling ceiling(double[] velocity) {
        GrowthPass rows = GrowthPass.from(z, velocity, glm.kernel(), weights, glm.rows()::run);
        double[] pull = glm.prior().precision().times(velocity);
        return new Ceiling(
            Vectors.of(z.length, i -> -velocity[i] * gradient[i]),
            Vectors.of(z.length, i -> velocity[i] * pull[i] + rows.slope(i)),
            rows.horizon());
      }
    };
  }
}
