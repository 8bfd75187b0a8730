/** The engine that keeps rows in memory and runs passes on threads. */
@NullMarked
package io.driftbound.standard.engine.internal;

import org.jspecify.annotations.NullMarked;
