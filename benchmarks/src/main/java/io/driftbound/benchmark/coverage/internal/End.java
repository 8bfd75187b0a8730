package io.driftbound.benchmark.coverage.internal;

import io.driftbound.benchmark.oracle.internal.Figure;
import io.driftbound.benchmark.oracle.internal.Truth;
import io.driftbound.certificate.Bracket;
import io.driftbound.certificate.UpperBound;
import io.driftbound.certify.Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/**
 * One end of one bracket, beside the truth.
 *
 * @param value what the certificate says, unless that end is absent
 */
record End(Figure figure, Side side, OptionalDouble value, Truth truth) {
  /** The three ends of a bracket. */
  enum Side {
    PROVED,
    ESTIMATED,
    LOWER;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Every end in a certificate whose truth is known. */
  static List<End> of(Certificate certificate, Map<Figure, Truth> truths) {
    List<End> ends = new ArrayList<>();
    truths.forEach(
        (figure, truth) -> {
          Bracket bracket = bracket(certificate, figure);
          ends.add(new End(figure, Side.PROVED, value(bracket.proved()), truth));
          ends.add(new End(figure, Side.ESTIMATED, value(bracket.estimated()), truth));
          if (Double.isFinite(truth.high())) {
            ends.add(new End(figure, Side.LOWER, bracket.lower(), truth));
          }
        });
    return ends;
  }

  private static Bracket bracket(Certificate certificate, Figure figure) {
    return switch (figure) {
      case WHITENED_W1 -> certificate.whitened().w1();
      case WHITENED_W2 -> certificate.whitened().w2();
      case ORIGINAL_W1 -> certificate.original().w1();
      case ORIGINAL_W2 -> certificate.original().w2();
      case FIRST_COEFFICIENT -> certificate.coefficients().get(0).w1();
      case SECOND_COEFFICIENT -> certificate.coefficients().get(1).w1();
      case WORST_PARAMETER -> certificate.marginals().w1();
    };
  }

  private static OptionalDouble value(UpperBound bound) {
    return bound.known().stream().mapToDouble(UpperBound.Known::value).findAny();
  }

  /**
   * Whether the end is on the wrong side of every value that the truth may have, or is no number.
   */
  boolean misses() {
    return value.stream()
        .anyMatch(end -> !(side == Side.LOWER ? end <= truth.high() : end >= truth.low()));
  }

  /** The end over the truth, if it is present and the truth is sharp. */
  DoubleStream ratio() {
    return value.stream()
        .filter(end -> truth.isSharp())
        .map(end -> 2 * end / (truth.low() + truth.high()));
  }

  @Override
  public String toString() {
    String end =
        value.isPresent() ? String.format(Locale.ROOT, "%.6g", value.getAsDouble()) : "absent";
    return String.format(
        Locale.ROOT, "%s: %s %s, truth %.6g to %.6g", figure, side, end, truth.low(), truth.high());
  }
}
