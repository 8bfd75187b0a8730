package io.driftbound.certify.internal;

import io.driftbound.approximation.Approximation;
import io.driftbound.certify.CertifyRequest;
import io.driftbound.certify.DensityRequest;
import java.util.OptionalInt;

/**
 * What is asked about a posterior, whatever its source.
 *
 * @param samples the number of draws, unless a pilot run is to choose it
 * @param interval the mass of the central credible intervals
 */
record Question(
    Approximation approximation,
    double tolerance,
    OptionalInt samples,
    long seed,
    double interval,
    boolean exactDraws,
    boolean paperBound) {
  static Question of(CertifyRequest request) {
    return new Question(
        request.approximation(),
        request.tolerance(),
        request.samples(),
        request.seed(),
        request.interval(),
        request.exactDraws(),
        request.paperBound());
  }

  static Question of(DensityRequest request) {
    return new Question(
        request.approximation(),
        request.tolerance(),
        request.samples(),
        request.seed(),
        request.interval(),
        request.exactDraws(),
        false);
  }
}
