package io.driftbound.estimate.internal;

import io.driftbound.certificate.Diagnostics;

/** A weighted sample of a whitened posterior, and how far it can be trusted. */
public record PosteriorDraws(WeightedSample sample, Diagnostics diagnostics) {}
