/** Draws from a regression's posterior, or from an approximation to it. */
@NullMarked
package io.driftbound.sample;

import org.jspecify.annotations.NullMarked;
