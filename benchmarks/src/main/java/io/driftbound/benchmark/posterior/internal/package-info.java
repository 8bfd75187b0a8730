/**
 * Seeded families of posteriors that are not log-concave, each with exact marginals and exact
 * draws. Like the oracle, nothing here imports the product.
 */
@NullMarked
package io.driftbound.benchmark.posterior.internal;

import org.jspecify.annotations.NullMarked;
