/** A binary table, in which the Python and R packages pass a data frame. */
@NullMarked
package io.driftbound.standard.columns.internal;

import org.jspecify.annotations.NullMarked;
