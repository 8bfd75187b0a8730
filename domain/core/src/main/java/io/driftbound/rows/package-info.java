/**
 * Everything that grows with the number of rows is a pass over blocks of them. Nothing else sees
 * rows, so one algorithm runs on threads and on a cluster.
 */
@NullMarked
package io.driftbound.rows;

import org.jspecify.annotations.NullMarked;
