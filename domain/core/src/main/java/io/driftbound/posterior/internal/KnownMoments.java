package io.driftbound.posterior.internal;

/** The capability of a posterior whose values' means and sds are known without sampling. */
public record KnownMoments(double[] means, double[] sds) implements Capability {}
