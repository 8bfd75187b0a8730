package io.driftbound.benchmark.hard.internal;

import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Stream;

/**
 * What came of one problem.
 *
 * @param setting the posterior and the sampler, in words
 * @param findings the evidence for each thing that is to be said of the run
 * @param evaluations the certificate's, if there is one
 * @param seconds the product's time alone
 */
record Outcome(
    Problem problem,
    String setting,
    Map<Finding, String> findings,
    OptionalLong evaluations,
    double seconds) {
  boolean has(Finding finding) {
    return findings.containsKey(finding);
  }

  /** Whether there is a certificate that says it passed its checks. */
  boolean isReliable() {
    return !has(Finding.GAVE_UP) && !has(Finding.CRASH);
  }

  /** A line for each fault. */
  List<String> trouble() {
    return Stream.of(Finding.MISS, Finding.MOMENTS_OFF, Finding.GAVE_UP, Finding.CRASH)
        .filter(this::has)
        .map(finding -> finding + " " + problem + ", " + setting + ": " + findings.get(finding))
        .toList();
  }
}
