/** Piecewise deterministic Markov processes, which follow a flow between random jumps. */
@NullMarked
package io.driftbound.pdmp;

import org.jspecify.annotations.NullMarked;
