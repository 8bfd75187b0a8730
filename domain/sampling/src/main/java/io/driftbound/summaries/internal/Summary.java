package io.driftbound.summaries.internal;

import io.driftbound.random.internal.Estimate;

/**
 * What is kept of one value's draws.
 *
 * @param places the middles of the bins that hold draws, ascending, with their {@code weights}
 * @param blur the mean distance between a draw and the middle of its bin
 * @param deviationError the standard error of the mean distance from about its centre
 * @param whole whether every draw was within the bins' reach
 */
public record Summary(
    double[] places,
    double[] weights,
    double blur,
    Estimate mean,
    double sd,
    double deviationError,
    double effectiveSize,
    boolean whole) {}
