/**
 * The theory on its own: a theorem's value from declared constants, and studies of a perturbed
 * process.
 */
@NullMarked
package io.driftbound.study;

import org.jspecify.annotations.NullMarked;
