package io.driftbound.approximation.internal;

import io.driftbound.certificate.Distances;
import io.driftbound.linalg.Matrix;

/**
 * A linear image of the whitened coordinates in which distances are measured: themselves, the
 * coefficients as written, or one coefficient in its sds.
 *
 * @param laplace the distances between the images of the posterior and of N(0, I)
 */
public record View(Matrix axes, Distances laplace) {}
