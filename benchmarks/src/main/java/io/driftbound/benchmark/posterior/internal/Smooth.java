package io.driftbound.benchmark.posterior.internal;

/** A posterior whose density is written out. */
public interface Smooth extends Posterior {
  /** The log density up to a constant. Its gradient is written to an array that holds zeros. */
  double logDensity(double[] point, double[] gradient);
}
