/** Random streams from Commons RNG, the JDK and Commons Math. */
@NullMarked
package io.driftbound.standard.random.internal;

import org.jspecify.annotations.NullMarked;
