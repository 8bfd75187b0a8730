/**
 * Exact moments and Wasserstein distances by quadrature, for regressions with one or two
 * coefficients and for laws that are Gaussian given one or two scales. Nothing here imports the
 * product, so a mistake in its mathematics cannot be repeated here by sharing it.
 */
@NullMarked
package io.driftbound.benchmark.oracle.internal;

import org.jspecify.annotations.NullMarked;
