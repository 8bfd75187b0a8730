/** The exact posterior as far as it is known, and the theorems that place a Gaussian beside it. */
@NullMarked
package io.driftbound.reference.internal;

import org.jspecify.annotations.NullMarked;
