/**
 * The order in which samplers are tried, and how long each runs. Only this package knows them all.
 */
@NullMarked
package io.driftbound.ladder.internal;

import org.jspecify.annotations.NullMarked;
