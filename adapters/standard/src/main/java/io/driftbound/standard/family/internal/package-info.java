/** The built-in families, by name. */
@NullMarked
package io.driftbound.standard.family.internal;

import org.jspecify.annotations.NullMarked;
