/** Maps that take N(0, I) to near a posterior, fitted to points and their gradients. */
@NullMarked
package io.driftbound.maps.internal;

import org.jspecify.annotations.NullMarked;
