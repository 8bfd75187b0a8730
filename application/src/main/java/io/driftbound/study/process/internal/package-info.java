/** The built-in process types, and how they read a study file. */
@NullMarked
package io.driftbound.study.process.internal;

import org.jspecify.annotations.NullMarked;
