/** A result's report and warnings, in the words of whichever front end asks for them. */
@NullMarked
package io.driftbound.report.internal;

import org.jspecify.annotations.NullMarked;
