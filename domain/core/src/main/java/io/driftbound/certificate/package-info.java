/**
 * What is known about a distance. Every upper bound carries its basis, and what cannot be bounded
 * is absent with a reason, never NaN.
 */
@NullMarked
package io.driftbound.certificate;

import org.jspecify.annotations.NullMarked;
