/** Contract suites for Driftbound's ports. Extend one, name your adapter, and JUnit runs it. */
@NullMarked
package io.driftbound.testkit;

import org.jspecify.annotations.NullMarked;
