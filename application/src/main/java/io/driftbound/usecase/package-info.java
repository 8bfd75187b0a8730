/** The shape of a use case: one request in, one result out. */
@NullMarked
package io.driftbound.usecase;

import org.jspecify.annotations.NullMarked;
