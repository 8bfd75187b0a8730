/** The joint brackets and each parameter's, and the two verdicts that follow from them. */
@NullMarked
package io.driftbound.assessment.internal;

import org.jspecify.annotations.NullMarked;
