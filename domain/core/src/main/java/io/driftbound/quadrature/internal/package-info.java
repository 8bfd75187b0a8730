/** One-dimensional integrals of functions and of densities known through their slope. */
@NullMarked
package io.driftbound.quadrature.internal;

import org.jspecify.annotations.NullMarked;
