/** The entry point for Java programs: {@link io.driftbound.Driftbound}. */
@NullMarked
package io.driftbound;

import org.jspecify.annotations.NullMarked;
