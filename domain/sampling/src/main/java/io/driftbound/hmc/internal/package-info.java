/** The one HMC kernel, which works in the coordinates of a map, and its tuning. */
@NullMarked
package io.driftbound.hmc.internal;

import org.jspecify.annotations.NullMarked;
