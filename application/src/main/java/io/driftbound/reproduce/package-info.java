/** The experiments of Huggins and Zou's paper, run afresh. */
@NullMarked
package io.driftbound.reproduce;

import org.jspecify.annotations.NullMarked;
