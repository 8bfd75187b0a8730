/**
 * What is kept of draws that are too many to keep, in memory that does not grow with their number.
 */
@NullMarked
package io.driftbound.summaries.internal;

import org.jspecify.annotations.NullMarked;
