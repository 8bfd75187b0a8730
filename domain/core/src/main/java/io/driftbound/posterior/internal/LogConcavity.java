package io.driftbound.posterior.internal;

import io.driftbound.certificate.Basis;

/**
 * The capability of a posterior that has one mode, and no mass hidden far from it.
 *
 * @param basis proved for rows with concave log-likelihoods, and assumed for a declaration
 */
public record LogConcavity(Basis basis) implements Capability {}
