package io.driftbound.posterior.internal;

import io.driftbound.certificate.Coefficient;
import io.driftbound.certificate.Distances;
import io.driftbound.estimate.internal.PosteriorDraws;
import java.util.List;
import java.util.Optional;

/**
 * How far a Laplace approximation is from its posterior.
 *
 * @param original the distances in the units that the map given to the assessment leads to
 * @param draws the sample behind the estimated figures, unless none was asked for
 * @param notes why the proof says little, if it does
 * @param warnings reasons to doubt the estimated figures
 */
public record LaplaceError(
    Distances whitened,
    Distances original,
    List<Coefficient> coefficients,
    Optional<PosteriorDraws> draws,
    List<String> notes,
    List<String> warnings) {}
