/** The row kernel in plain Java, and the choice between it and the vector one. */
@NullMarked
package io.driftbound.standard.kernel.internal;

import org.jspecify.annotations.NullMarked;
