/** The arithmetic behind the contraction assumptions. */
@NullMarked
package io.driftbound.contraction.internal;

import org.jspecify.annotations.NullMarked;
