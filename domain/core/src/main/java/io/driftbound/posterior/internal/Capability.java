package io.driftbound.posterior.internal;

/**
 * Something that only some posteriors offer. A step asks for one by its type, in order to use it,
 * and never asks where the posterior came from.
 */
public interface Capability {}
