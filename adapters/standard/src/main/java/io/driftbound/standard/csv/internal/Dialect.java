package io.driftbound.standard.csv.internal;

import java.io.Serializable;
import java.util.List;

/**
 * How a file separates fields and writes numbers.
 *
 * @param delimiter the byte between fields, where a space stands for any run of blanks
 * @param grouping whether the decimal mark is so certain that the other mark can mean thousands
 */
record Dialect(byte delimiter, byte decimalMark, boolean grouping, List<String> missingMarkers)
    implements Serializable {}
