/**
 * Exact Wasserstein distances for regressions with one or two coefficients, by quadrature. Nothing
 * here imports the product, so a mistake in its mathematics cannot be repeated here by sharing it.
 */
@NullMarked
package io.driftbound.benchmark.oracle.internal;

import org.jspecify.annotations.NullMarked;
