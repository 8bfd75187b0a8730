/** A result in a form that every output format can write, and the port that writes it. */
@NullMarked
package io.driftbound.report;

import org.jspecify.annotations.NullMarked;
