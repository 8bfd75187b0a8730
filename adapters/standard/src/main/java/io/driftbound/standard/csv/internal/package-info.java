/**
 * Reading CSV: one thread cuts the input between records, and any thread or machine parses a piece.
 */
@NullMarked
package io.driftbound.standard.csv.internal;

import org.jspecify.annotations.NullMarked;
