package io.driftbound.certificate;

import java.util.OptionalDouble;

/**
 * How far the Monte Carlo behind a bracket can be trusted.
 *
 * @param sampler the sampler finally used, in words
 * @param samples the draws at which the exact density was evaluated
 * @param effectiveSize the number of independent exact draws that the sample is worth
 * @param paretoK the tail shape of the importance weights, also when HMC replaced them
 * @param reliable whether the sampler finally used passed its checks
 */
public record Diagnostics(
    String sampler, int samples, double effectiveSize, OptionalDouble paretoK, boolean reliable) {}
