package io.driftbound.benchmark.hard.internal;

import static io.driftbound.benchmark.coverage.internal.Markdown.number;

import io.driftbound.benchmark.oracle.internal.Truth;
import io.driftbound.benchmark.posterior.internal.Posterior;
import io.driftbound.benchmark.posterior.internal.Value;
import io.driftbound.certificate.Bracket;
import io.driftbound.certificate.Verdict;
import io.driftbound.certify.Certificate;
import io.driftbound.certify.CertifyRequest;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/**
 * What a certificate says about distances.
 *
 * @param worst the bracket on the largest W1 of any one value, in that value's sds
 * @param joint the bracket on whitened W1
 */
record Claims(Bracket worst, Verdict worstVerdict, Bracket joint, Verdict jointVerdict) {
  private static final double TOLERANCE = CertifyRequest.DEFAULT_TOLERANCE;

  static Claims of(Certificate certificate) {
    return new Claims(
        certificate.marginals().w1(),
        certificate.marginals().verdict(),
        certificate.whitened().w1(),
        certificate.verdict());
  }

  /**
   * The claims that are false, in words. The worst value's distance is at least any that is known,
   * and has a ceiling only if all are. Whitened W1 is at least any coordinate's, and on a line is
   * that one's.
   */
  List<String> misses(Posterior posterior, Method method, Map<Value, Truth> distances) {
    Truth largest = largest(distances.values(), distances.size() == posterior.values().size());
    List<Truth> coordinates =
        distances.entrySet().stream()
            .filter(entry -> entry.getKey().isCoordinate())
            .map(Map.Entry::getValue)
            .toList();
    Truth whole =
        method == Method.EXACT_DRAWS
            ? Truth.exactly(0)
            : largest(coordinates, posterior.dimension() == 1 && coordinates.size() == 1);
    List<String> misses = new ArrayList<>();
    if (!(worst.upper().orInfinity() >= largest.low())) {
      misses.add(
          against("the worst value's upper end is " + number(worst.upper().orInfinity()), largest));
    }
    if (!(worst.lower().orElse(0) <= largest.high())) {
      misses.add(
          against("the worst value's lower end is " + number(worst.lower().orElse(0)), largest));
    }
    if (isFalse(worstVerdict, largest)) {
      misses.add(against("the second verdict is " + worstVerdict.label(), largest));
    }
    if (method == Method.EXACT_DRAWS && !(joint.lower().orElse(0) <= 0)) {
      misses.add(against("the joint lower end is " + number(joint.lower().orElse(0)), whole));
    }
    if (isFalse(jointVerdict, whole)) {
      misses.add(against("the joint verdict is " + jointVerdict.label(), whole));
    }
    return misses;
  }

  private static Truth largest(Collection<Truth> known, boolean complete) {
    return new Truth(
        known.stream().mapToDouble(Truth::low).max().orElse(0),
        complete
            ? known.stream().mapToDouble(Truth::high).max().orElseThrow()
            : Double.POSITIVE_INFINITY);
  }

  private static boolean isFalse(Verdict verdict, Truth truth) {
    return switch (verdict) {
      case WITHIN -> truth.low() > TOLERANCE;
      case EXCEEDS -> truth.high() < TOLERANCE;
      case UNDECIDED -> false;
    };
  }

  private static String against(String claim, Truth truth) {
    return claim
        + " where the truth is "
        + (Double.isFinite(truth.high()) ? "" : "at least ")
        + number(truth.low());
  }

  @Override
  public String toString() {
    return "worst value: " + words(worst, worstVerdict) + "; joint: " + words(joint, jointVerdict);
  }

  private static String words(Bracket bracket, Verdict verdict) {
    return number(bracket.lower().orElse(0))
        + " to "
        + number(bracket.upper().orInfinity())
        + ", "
        + verdict.label();
  }
}
