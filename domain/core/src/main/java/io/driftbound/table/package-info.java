/** A user's table as it was read, before a formula gives its columns meaning. */
@NullMarked
package io.driftbound.table;

import org.jspecify.annotations.NullMarked;
