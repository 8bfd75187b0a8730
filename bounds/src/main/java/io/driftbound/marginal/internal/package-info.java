/**
 * The law of one named value, and W1 between two such laws as the area between their distribution
 * functions.
 */
@NullMarked
package io.driftbound.marginal.internal;

import org.jspecify.annotations.NullMarked;
