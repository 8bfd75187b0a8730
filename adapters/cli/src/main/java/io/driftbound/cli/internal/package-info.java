/** The command line: options in, a request to Driftbound, a report out. */
@NullMarked
package io.driftbound.cli.internal;

import org.jspecify.annotations.NullMarked;
