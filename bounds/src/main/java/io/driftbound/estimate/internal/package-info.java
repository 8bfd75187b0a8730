/**
 * The estimated bracket: a Gaussian's diffusion, its drift error on draws of the posterior, and
 * Theorem 2.
 */
@NullMarked
package io.driftbound.estimate.internal;

import org.jspecify.annotations.NullMarked;
