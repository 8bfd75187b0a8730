/** Tuning chains and judging their output. */
@NullMarked
package io.driftbound.chain.internal;

import org.jspecify.annotations.NullMarked;
