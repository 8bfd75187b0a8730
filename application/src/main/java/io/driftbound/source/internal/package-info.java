/** The ways to open a posterior, one class each. */
@NullMarked
package io.driftbound.source.internal;

import org.jspecify.annotations.NullMarked;
