package io.driftbound.perturbation;

import io.driftbound.certificate.UpperBound;

/** A bound on W1, or the reason why there is none, under the name of the result that gives it. */
public record NamedBound(String name, UpperBound w1) {}
