/**
 * How far each approximation is from the posterior. All go through Gaussians by the triangle
 * inequality, in the posterior's whitened coordinates.
 */
@NullMarked
package io.driftbound.approximation.internal;

import org.jspecify.annotations.NullMarked;
