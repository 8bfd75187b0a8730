/** The one importance sampler, and its proposals for a posterior that has joint modes. */
@NullMarked
package io.driftbound.importance.internal;

import org.jspecify.annotations.NullMarked;
