/** The use cases behind {@code bound} and {@code study}, and their reports. */
@NullMarked
package io.driftbound.study.internal;

import org.jspecify.annotations.NullMarked;
