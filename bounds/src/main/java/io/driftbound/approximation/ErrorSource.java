package io.driftbound.approximation;

import io.driftbound.certificate.UpperBound;

/**
 * One source's share of the upper bounds on whitened W1. The shares add up to the bounds.
 *
 * @param name such as {@code discretisation} or {@code gradient_noise}
 */
public record ErrorSource(String name, UpperBound estimated, UpperBound proved) {}
