package io.driftbound.benchmark.oracle.internal;

/**
 * An interval that holds all the mass along one axis.
 *
 * @param width a floor on the sd of any peak along it, with the other axes held still
 */
public record Span(double low, double high, double width) {}
