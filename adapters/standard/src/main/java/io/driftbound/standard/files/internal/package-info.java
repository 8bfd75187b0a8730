/**
 * Tells a file's format from its first bytes, and reads it. Only that format's libraries are
 * loaded.
 */
@NullMarked
package io.driftbound.standard.files.internal;

import org.jspecify.annotations.NullMarked;
