/** The port for process types: what a study asks of a process and its approximation. */
@NullMarked
package io.driftbound.perturbation;

import org.jspecify.annotations.NullMarked;
