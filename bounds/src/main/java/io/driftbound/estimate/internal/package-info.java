/**
 * The estimated bracket: weighted draws from the exact posterior, and what their drift error says
 * of a standard normal approximation.
 */
@NullMarked
package io.driftbound.estimate.internal;

import org.jspecify.annotations.NullMarked;
