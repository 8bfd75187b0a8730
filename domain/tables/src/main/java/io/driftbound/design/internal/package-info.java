/**
 * From a table and a formula to standardised rows of numbers, in passes over the table's blocks.
 */
@NullMarked
package io.driftbound.design.internal;

import org.jspecify.annotations.NullMarked;
