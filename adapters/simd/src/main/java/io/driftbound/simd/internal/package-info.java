/**
 * The row kernel on the Vector API. Vectors run along the rows, and tiles of draws and columns
 * share each load.
 *
 * <p>Every method that holds vectors has a name ending in {@code Loop}. The launcher's JVM options
 * rely on that, to have each compiled early and only once.
 */
@NullMarked
package io.driftbound.simd.internal;

import org.jspecify.annotations.NullMarked;
