/**
 * The approximations to a posterior that can be certified, and the theorem behind the chains'
 * proof.
 */
@NullMarked
package io.driftbound.approximation;

import org.jspecify.annotations.NullMarked;
