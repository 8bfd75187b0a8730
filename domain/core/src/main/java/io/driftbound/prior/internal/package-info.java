/** The laws that a prior may have, and a regression's priors as a whole. */
@NullMarked
package io.driftbound.prior.internal;

import org.jspecify.annotations.NullMarked;
