/** The streams of each part of the work, and Monte Carlo means with their 99% ends. */
@NullMarked
package io.driftbound.random.internal;

import org.jspecify.annotations.NullMarked;
