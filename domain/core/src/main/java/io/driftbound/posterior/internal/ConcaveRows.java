package io.driftbound.posterior.internal;

import io.driftbound.glm.internal.WhitenedGlm;

/** The capability of a regression whose rows have concave log-likelihoods: those rows. */
public record ConcaveRows(WhitenedGlm model) implements Capability {}
