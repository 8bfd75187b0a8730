/**
 * The row kernel on the Vector API. Vectors run along the rows, and tiles of draws and columns
 * share each load.
 */
@NullMarked
package io.driftbound.simd.internal;

import org.jspecify.annotations.NullMarked;
