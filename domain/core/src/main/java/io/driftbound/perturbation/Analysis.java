package io.driftbound.perturbation;

import java.util.OptionalDouble;

/**
 * A perturbation, with what is known of it beyond W1.
 *
 * @param exactW2 W2 between the two stationary laws, if quadrature or a closed form gives it
 */
public record Analysis(Perturbation perturbation, OptionalDouble exactW2) {}
