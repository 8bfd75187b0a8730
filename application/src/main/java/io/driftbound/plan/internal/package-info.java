/** The use case that sizes, tunes and compares the methods, and its report. */
@NullMarked
package io.driftbound.plan.internal;

import org.jspecify.annotations.NullMarked;
