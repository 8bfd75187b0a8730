package io.driftbound.target.internal;

import io.driftbound.target.LogDensity;
import io.driftbound.target.Target;

/** A batched density, asked for one point at a time. */
public record Pointwise(Target target) implements LogDensity {
  @Override
  public int dimension() {
    return target.dimension();
  }

  @Override
  public double logDensity(double[] x) {
    return target.evaluate(new double[][] {x}).logDensities()[0];
  }

  @Override
  public double[] gradient(double[] x) {
    return target.evaluate(new double[][] {x}).gradients()[0];
  }
}
