/** The port through which long work reports how far it has got. */
@NullMarked
package io.driftbound.progress;

import org.jspecify.annotations.NullMarked;
