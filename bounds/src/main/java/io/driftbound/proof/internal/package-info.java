/**
 * The proved bound on a Laplace approximation's error, one class for each step of docs/proof.md.
 * Nothing here uses a random number, and every grid is rounded in the safe direction.
 */
@NullMarked
package io.driftbound.proof.internal;

import org.jspecify.annotations.NullMarked;
