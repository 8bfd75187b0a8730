/** Models in another process: the protocol, and Stan programs. */
@NullMarked
package io.driftbound.external.internal;

import org.jspecify.annotations.NullMarked;
