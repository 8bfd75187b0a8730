/** Distributions known through an unnormalised log density and its gradient. */
@NullMarked
package io.driftbound.target;

import org.jspecify.annotations.NullMarked;
