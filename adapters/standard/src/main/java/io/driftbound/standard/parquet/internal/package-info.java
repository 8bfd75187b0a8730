/** Reads Parquet with that project's own decoders, and with neither Hadoop nor native code. */
@NullMarked
package io.driftbound.standard.parquet.internal;

import org.jspecify.annotations.NullMarked;
