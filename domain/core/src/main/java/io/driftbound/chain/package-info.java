/**
 * Markov chains of one shape, init and step. Many copies advance together, so that a step is one
 * evaluation of the target.
 */
@NullMarked
package io.driftbound.chain;

import org.jspecify.annotations.NullMarked;
