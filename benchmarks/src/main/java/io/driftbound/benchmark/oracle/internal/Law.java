package io.driftbound.benchmark.oracle.internal;

/** A law of the coefficients: a posterior, or an approximation to one. */
public interface Law {
  /** Its factor on an axis, if it is a product with that axis as one of its own. */
  Quantiles factor(Axis axis, Resolution resolution);

  /** Its marginal on any axis of the plane. */
  Distribution marginal(Axis axis, Resolution resolution);
}
