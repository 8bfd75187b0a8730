/** What a sample tells of the exact posterior, and of laws that its draws can be weighted for. */
@NullMarked
package io.driftbound.exact.internal;

import org.jspecify.annotations.NullMarked;
