package io.driftbound.pipeline.internal;

/**
 * Inner products of a row with the coefficients, by the kind of loop that they are made in. The
 * mode is taken as known.
 *
 * @param pass in passes over the rows
 * @param taylor in steps on the Taylor drift
 * @param minibatch for rows drawn at random
 */
public record Work(double pass, double taylor, double minibatch) {}
