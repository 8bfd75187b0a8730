/** Wording shared by error messages. */
@NullMarked
package io.driftbound.failure.internal;

import org.jspecify.annotations.NullMarked;
