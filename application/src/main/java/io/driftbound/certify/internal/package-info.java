/** The use cases that certify an approximation, and their report. */
@NullMarked
package io.driftbound.certify.internal;

import org.jspecify.annotations.NullMarked;
