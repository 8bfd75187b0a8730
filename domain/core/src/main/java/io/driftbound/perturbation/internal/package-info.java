/** The pictures in a study. */
@NullMarked
package io.driftbound.perturbation.internal;

import org.jspecify.annotations.NullMarked;
