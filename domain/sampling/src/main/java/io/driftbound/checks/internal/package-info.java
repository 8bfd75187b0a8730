/** The one list of checks that every sample of a posterior must pass. */
@NullMarked
package io.driftbound.checks.internal;

import org.jspecify.annotations.NullMarked;
