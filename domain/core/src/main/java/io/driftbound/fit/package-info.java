/** A Gaussian that another program fitted, and the port that reads it. */
@NullMarked
package io.driftbound.fit;

import org.jspecify.annotations.NullMarked;
