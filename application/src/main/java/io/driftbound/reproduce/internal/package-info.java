/** The two experiments, and the report on what came out of them. */
@NullMarked
package io.driftbound.reproduce.internal;

import org.jspecify.annotations.NullMarked;
