/** Which method, steps and step size make the most of a compute budget. */
@NullMarked
package io.driftbound.plan;

import org.jspecify.annotations.NullMarked;
