/** Likelihood families and priors for generalised linear models with concave log-likelihoods. */
@NullMarked
package io.driftbound.glm;

import org.jspecify.annotations.NullMarked;
