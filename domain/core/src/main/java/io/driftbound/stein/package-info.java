/** Solutions of the Stein equation A u = h − π(h), and the Stein discrepancy of a sample. */
@NullMarked
package io.driftbound.stein;

import org.jspecify.annotations.NullMarked;
