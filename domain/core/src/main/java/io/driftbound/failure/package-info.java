/** Failures that the user can mend. Any other exception that escapes is our bug. */
@NullMarked
package io.driftbound.failure;

import org.jspecify.annotations.NullMarked;
