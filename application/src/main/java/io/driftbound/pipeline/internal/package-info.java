/** The steps that every use case on a posterior takes: open, approximate, sample and bound. */
@NullMarked
package io.driftbound.pipeline.internal;

import org.jspecify.annotations.NullMarked;
