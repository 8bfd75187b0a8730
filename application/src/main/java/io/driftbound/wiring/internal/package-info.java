/** Configuration, and the Guice module that binds the adapters which it names. */
@NullMarked
package io.driftbound.wiring.internal;

import org.jspecify.annotations.NullMarked;
