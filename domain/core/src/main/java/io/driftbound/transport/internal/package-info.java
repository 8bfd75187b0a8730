/** Exact Wasserstein distances between finite samples. */
@NullMarked
package io.driftbound.transport.internal;

import org.jspecify.annotations.NullMarked;
