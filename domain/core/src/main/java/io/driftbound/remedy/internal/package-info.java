/**
 * What to try next, as a value that each front end words for its own users.
 *
 * <p>A message never spells a flag or a command. It is a <em>draft</em>: a string into which a
 * {@link io.driftbound.remedy.internal.Remedy} has been joined, and which a {@link
 * io.driftbound.remedy.internal.Wording} finishes. A public method returns no draft.
 */
@NullMarked
package io.driftbound.remedy.internal;

import org.jspecify.annotations.NullMarked;
