/**
 * The theorems about one posterior, and the reference that joins them to its sample and its units.
 */
@NullMarked
package io.driftbound.reference.internal;

import org.jspecify.annotations.NullMarked;
