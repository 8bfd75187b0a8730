/** Regressions with group terms: their sparse algebra, and the nested Laplace approximation. */
@NullMarked
package io.driftbound.groups.internal;

import org.jspecify.annotations.NullMarked;
