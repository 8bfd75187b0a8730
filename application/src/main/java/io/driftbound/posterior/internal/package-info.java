/**
 * What every use case on a regression starts from: the fitted posterior, and how far its Laplace
 * approximation is from it.
 */
@NullMarked
package io.driftbound.posterior.internal;

import org.jspecify.annotations.NullMarked;
