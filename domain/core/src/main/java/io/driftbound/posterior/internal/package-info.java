/** A posterior as every step sees it, whatever its source. */
@NullMarked
package io.driftbound.posterior.internal;

import org.jspecify.annotations.NullMarked;
