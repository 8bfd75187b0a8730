/** The zig-zag's switching rates for regressions and for laws on the line. */
@NullMarked
package io.driftbound.rates.internal;

import org.jspecify.annotations.NullMarked;
