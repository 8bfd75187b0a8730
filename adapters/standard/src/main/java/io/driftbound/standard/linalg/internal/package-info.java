/** Factorisations from EJML and Commons Math. */
@NullMarked
package io.driftbound.standard.linalg.internal;

import org.jspecify.annotations.NullMarked;
