/** Finding a target's mode, and viewing it from there. */
@NullMarked
package io.driftbound.target.internal;

import org.jspecify.annotations.NullMarked;
