/** Reads the draws that Stan and R write as CSV. */
@NullMarked
package io.driftbound.standard.draws.internal;

import org.jspecify.annotations.NullMarked;
