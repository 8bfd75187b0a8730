/**
 * The benchmarks behind docs/performance.md. Each prints our figure, and its ratio to a peer timed
 * in the same run.
 */
@NullMarked
package io.driftbound.benchmark.internal;

import org.jspecify.annotations.NullMarked;
