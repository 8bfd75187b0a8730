/** The ladder of samplers, which gives weighted draws from an exact posterior. */
@NullMarked
package io.driftbound.ladder.internal;

import org.jspecify.annotations.NullMarked;
