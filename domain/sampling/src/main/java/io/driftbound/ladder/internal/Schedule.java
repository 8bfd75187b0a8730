package io.driftbound.ladder.internal;

import java.util.function.Predicate;

/**
 * How a sampler is run when no size is asked for.
 *
 * @param pilot the draws to start with
 * @param most the draws to stop at
 * @param meanError the standard error wanted in every mean, in sds
 * @param persists whether more draws are worth taking after some that failed their checks
 * @param spare the factor by which a sample may grow while the verdict is undecided, whatever it
 *     costs
 */
record Schedule(
    int pilot, int most, double meanError, Predicate<PosteriorDraws> persists, double spare) {
  /** The standard error that a default run of NUTS reaches. */
  static final double USUAL = 0.02;

  /** The standard error that importance sampling of a log-concave posterior reaches cheaply. */
  static final double FINE = 0.005;
}
