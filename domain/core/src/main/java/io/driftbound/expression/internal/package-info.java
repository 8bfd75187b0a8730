/** R's expressions: one parser for formulas and for the arithmetic in them and in study files. */
@NullMarked
package io.driftbound.expression.internal;

import org.jspecify.annotations.NullMarked;
