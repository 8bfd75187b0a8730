/** Finding where any density's mass lies, and saying what is wrong with one that has no mode. */
@NullMarked
package io.driftbound.modes.internal;

import org.jspecify.annotations.NullMarked;
