/** Reading two samples, pairing their columns and solving for the distances. */
@NullMarked
package io.driftbound.distance.internal;

import org.jspecify.annotations.NullMarked;
