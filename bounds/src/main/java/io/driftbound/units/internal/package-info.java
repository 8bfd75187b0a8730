/**
 * The units of distance: the Gaussian that whitens a posterior, and the images that are measured
 * in.
 */
@NullMarked
package io.driftbound.units.internal;

import org.jspecify.annotations.NullMarked;
