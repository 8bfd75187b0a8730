/** Models that run in another program, and the port that starts them. */
@NullMarked
package io.driftbound.program;

import org.jspecify.annotations.NullMarked;
