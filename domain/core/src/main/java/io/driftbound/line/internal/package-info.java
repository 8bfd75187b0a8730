/** The search for a one-dimensional law's mass, and integrals over the mesh that it leaves. */
@NullMarked
package io.driftbound.line.internal;

import org.jspecify.annotations.NullMarked;
