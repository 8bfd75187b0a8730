/** Reads a sheet of an Excel workbook, and leaves its layout to the reader of delimited text. */
@NullMarked
package io.driftbound.standard.workbook.internal;

import org.jspecify.annotations.NullMarked;
