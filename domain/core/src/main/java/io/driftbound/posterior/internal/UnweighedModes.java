package io.driftbound.posterior.internal;

import java.util.List;

/**
 * The capability of a posterior that is known to have modes which none of its samplers visits.
 *
 * @param names the values that differ between them
 */
public record UnweighedModes(List<String> names) implements Capability {}
