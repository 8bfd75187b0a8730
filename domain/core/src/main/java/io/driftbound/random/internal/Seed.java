package io.driftbound.random.internal;

import io.driftbound.random.RandomStreams;

/** A run's seed, with the generator that it is for. */
public record Seed(RandomStreams streams, long value) {}
