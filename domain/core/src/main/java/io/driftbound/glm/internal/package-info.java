/** The built-in families, and fitting and whitening a regression in passes over its rows. */
@NullMarked
package io.driftbound.glm.internal;

import org.jspecify.annotations.NullMarked;
