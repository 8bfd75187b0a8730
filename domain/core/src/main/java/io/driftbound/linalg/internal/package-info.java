/** Arithmetic on plain arrays. */
@NullMarked
package io.driftbound.linalg.internal;

import org.jspecify.annotations.NullMarked;
