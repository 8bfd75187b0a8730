/**
 * The coverage benchmark on hard posteriors: each is certified through the public API, and its
 * verdicts, its bracket on the worst value and its moments are held against exact answers.
 */
@NullMarked
package io.driftbound.benchmark.hard.internal;

import org.jspecify.annotations.NullMarked;
