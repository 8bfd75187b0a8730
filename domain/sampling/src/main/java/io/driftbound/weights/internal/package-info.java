/**
 * Weighted draws, their Monte Carlo errors, and what they may have missed. Nothing here samples.
 */
@NullMarked
package io.driftbound.weights.internal;

import org.jspecify.annotations.NullMarked;
