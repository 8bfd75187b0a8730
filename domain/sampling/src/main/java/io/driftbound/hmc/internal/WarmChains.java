package io.driftbound.hmc.internal;

import io.driftbound.posterior.internal.Capability;

/**
 * The capability of a posterior on which chains are already running, in its model's coordinates.
 */
public record WarmChains(HmcWarmUp warmUp) implements Capability {}
