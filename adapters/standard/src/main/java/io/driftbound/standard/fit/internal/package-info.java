/** Reads a Gaussian fit from JSON. */
@NullMarked
package io.driftbound.standard.fit.internal;

import org.jspecify.annotations.NullMarked;
