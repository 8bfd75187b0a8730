/** The methods of approximation, one class each. */
@NullMarked
package io.driftbound.method.internal;

import org.jspecify.annotations.NullMarked;
