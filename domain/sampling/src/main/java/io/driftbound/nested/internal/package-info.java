/** Proposals for a regression with group terms: the scales first, and then the rest given those. */
@NullMarked
package io.driftbound.nested.internal;

import org.jspecify.annotations.NullMarked;
