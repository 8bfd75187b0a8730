/** What all Markov processes in continuous time share. */
@NullMarked
package io.driftbound.process;

import org.jspecify.annotations.NullMarked;
