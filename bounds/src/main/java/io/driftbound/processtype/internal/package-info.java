/** The built-in process types, and how they read a study file. */
@NullMarked
package io.driftbound.processtype.internal;

import org.jspecify.annotations.NullMarked;
