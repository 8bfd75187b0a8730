/** What a user says about a regression, before any data is read. */
@NullMarked
package io.driftbound.design;

import org.jspecify.annotations.NullMarked;
