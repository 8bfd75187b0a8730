/**
 * Compares another program's draws with the posterior, allowing for the noise that a perfect sample
 * would show.
 */
@NullMarked
package io.driftbound.draws.internal;

import org.jspecify.annotations.NullMarked;
