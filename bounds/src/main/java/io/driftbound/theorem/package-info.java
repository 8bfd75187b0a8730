/**
 * The perturbation theorems. Each takes its hypotheses, and gives a bound on the weakest of their
 * bases.
 */
@NullMarked
package io.driftbound.theorem;

import org.jspecify.annotations.NullMarked;
