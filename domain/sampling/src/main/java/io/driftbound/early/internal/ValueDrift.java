package io.driftbound.early.internal;

/**
 * The value that short chains show to be furthest off.
 *
 * @param value its place among the model's names
 * @param lower a lower end for its W1 in the posterior's sds
 * @param mean its mean under the approximation, with its {@code sd}
 */
public record ValueDrift(int value, double lower, double mean, double sd) {}
