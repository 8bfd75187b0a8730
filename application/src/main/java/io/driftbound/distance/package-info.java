/** The exact Wasserstein distances between two files of draws. */
@NullMarked
package io.driftbound.distance;

import org.jspecify.annotations.NullMarked;
