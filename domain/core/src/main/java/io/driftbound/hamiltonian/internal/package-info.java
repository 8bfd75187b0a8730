/** Hamiltonian dynamics with unit mass, for many copies at once. */
@NullMarked
package io.driftbound.hamiltonian.internal;

import org.jspecify.annotations.NullMarked;
