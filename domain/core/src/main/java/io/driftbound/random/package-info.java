/** The port for random numbers. Randomness is always passed in, so every result repeats. */
@NullMarked
package io.driftbound.random;

import org.jspecify.annotations.NullMarked;
