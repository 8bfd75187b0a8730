/** The output formats. */
@NullMarked
package io.driftbound.standard.sink.internal;

import org.jspecify.annotations.NullMarked;
