/** R's model formulas. */
@NullMarked
package io.driftbound.formula.internal;

import org.jspecify.annotations.NullMarked;
