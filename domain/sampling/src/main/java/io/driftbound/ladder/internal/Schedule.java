package io.driftbound.ladder.internal;

/**
 * How a sampler is run when no size is asked for.
 *
 * @param pilot the draws to start with
 * @param most the draws to stop at
 * @param meanError the standard error wanted in every mean, in sds
 * @param lastResort whether more draws are taken even while the checks fail
 */
record Schedule(int pilot, int most, double meanError, boolean lastResort) {
  /** The standard error that importance sampling of a log-concave posterior reaches cheaply. */
  static final double FINE = 0.005;
}
