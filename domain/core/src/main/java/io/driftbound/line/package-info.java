/**
 * Stationary laws in one dimension, where quadrature gives densities, distances and Stein kernels.
 */
@NullMarked
package io.driftbound.line;

import org.jspecify.annotations.NullMarked;
