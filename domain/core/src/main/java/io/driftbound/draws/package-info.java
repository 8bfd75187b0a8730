/** Draws that another program made, and the port that reads them. */
@NullMarked
package io.driftbound.draws;

import org.jspecify.annotations.NullMarked;
