/** Diffusions dX = b dt + Σ dW, and the ways in which a drift can be approximated. */
@NullMarked
package io.driftbound.diffusion;

import org.jspecify.annotations.NullMarked;
