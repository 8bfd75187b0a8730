package io.driftbound.marginal.internal;

/** A mean and an sd. */
public record Spread(double mean, double sd) {}
