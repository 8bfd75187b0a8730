/** What every sampler of an exact posterior is given, and what it gives back. */
@NullMarked
package io.driftbound.sampler.internal;

import org.jspecify.annotations.NullMarked;
