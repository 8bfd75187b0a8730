/** Short chains from an approximation, which can show that it is far off before they converge. */
@NullMarked
package io.driftbound.early.internal;

import org.jspecify.annotations.NullMarked;
