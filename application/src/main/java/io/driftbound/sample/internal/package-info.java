/** The use case that runs a sampler, and its report. */
@NullMarked
package io.driftbound.sample.internal;

import org.jspecify.annotations.NullMarked;
