/** How an implementation of a port makes itself known by name. */
@NullMarked
package io.driftbound.plugin;

import org.jspecify.annotations.NullMarked;
