package io.driftbound.posterior.internal;

/** The Gaussian whose sds are a posterior's units of distance. */
public enum Yardstick {
  /** Its Laplace approximation, which is known before any sampling. */
  LAPLACE,
  /** The one with its own mean and covariance, for where Laplace's may be far off or absent. */
  POSTERIOR
}
