/** Switching rates for the zig-zag process, with the ceilings that thinning needs. */
@NullMarked
package io.driftbound.pdmp.internal;

import org.jspecify.annotations.NullMarked;
