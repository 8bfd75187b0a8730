package io.driftbound.linalg.internal;

/**
 * A smooth, invertible map F from coordinates z to coordinates x, for batches of points. A sampler
 * works in z, where a good map leaves the posterior near N(0, I).
 */
public interface Transformation {
  /** The x of each z. */
  double[][] outward(double[][] points);

  /** The z of each x. */
  double[][] inward(double[][] points);

  /** At each z, log |det ∇F| up to a constant, which the log density of z adds to that of x. */
  double[] logVolumes(double[][] points);

  /** At each z, the gradient of its log density, given that of x's. */
  double[][] pull(double[][] points, double[][] gradients);

  /** At each z, the gradient of x's log density, given that of its own. */
  double[][] push(double[][] points, double[][] gradients);
}
