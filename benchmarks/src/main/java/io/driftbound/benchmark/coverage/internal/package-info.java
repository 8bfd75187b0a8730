/**
 * The benchmark behind docs/coverage.md: seeded problems are certified through the public API, and
 * each end of each bracket is held against the oracle's answer.
 */
@NullMarked
package io.driftbound.benchmark.coverage.internal;

import org.jspecify.annotations.NullMarked;
