/** Small dense matrices, and the port that factorises them. Nothing here grows with the data. */
@NullMarked
package io.driftbound.linalg;

import org.jspecify.annotations.NullMarked;
