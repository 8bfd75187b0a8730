package io.driftbound.target;

/** A smooth density that is positive on all of ℝᵈ, known up to a constant. */
public interface LogDensity {

  /** The number of coordinates. */
  int dimension();

  /** The log density at a point, up to a constant. */
  double logDensity(double[] x);

  /** The gradient of the log density at a point. */
  double[] gradient(double[] x);
}
