/** The tail of the standard normal law, which probit's family and its row kernel both need. */
@NullMarked
package io.driftbound.hazard.internal;

import org.jspecify.annotations.NullMarked;
