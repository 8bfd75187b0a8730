/**
 * What is known about how fast a diffusion forgets its start, and the Stein factor that follows.
 */
@NullMarked
package io.driftbound.contraction;

import org.jspecify.annotations.NullMarked;
