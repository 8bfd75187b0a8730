/** How a public value finds the class that does its work. */
@NullMarked
package io.driftbound.plugin.internal;

import org.jspecify.annotations.NullMarked;
