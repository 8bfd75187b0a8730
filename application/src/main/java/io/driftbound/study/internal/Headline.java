package io.driftbound.study.internal;

import io.driftbound.certificate.UpperBound;
import io.driftbound.failure.internal.Words;
import io.driftbound.remedy.internal.Wording;
import io.driftbound.report.Datum;
import java.util.OptionalDouble;

/** How the reports of {@code bound} and {@code study} begin. Keys are added, never changed. */
final class Headline {
  /** The significant digits of a distance in a sentence. */
  static final int DIGITS = 6;

  private static final int SCHEMA = 1;

  private Headline() {}

  static Datum.Fields fields(
      UpperBound upper, OptionalDouble exact, OptionalDouble simulated, OptionalDouble exactW2) {
    return Datum.fields()
        .with("schema", SCHEMA)
        .with("basis", basis(upper))
        .with(
            "w1",
            Datum.fields()
                .with("upper", Datum.of(upper))
                .with("exact", Datum.of(exact))
                .with("simulated", Datum.of(simulated)))
        .with("w2", Datum.fields().with("exact", Datum.of(exactW2)));
  }

  static String sentence(UpperBound upper) {
    if (upper instanceof UpperBound.Absent absent) {
      return "There is no bound on W1: " + absent.reason(Wording.DRAFT) + ".";
    }
    return "W1 is at most "
        + Words.roundedUp(upper.orInfinity(), DIGITS)
        + " ("
        + upper.known().orElseThrow().basis().label()
        + ").";
  }

  static Datum basis(UpperBound bound) {
    return bound.known().map(known -> Datum.of(known.basis().label())).orElse(Datum.ABSENT);
  }

  static Datum reason(UpperBound bound) {
    return bound instanceof UpperBound.Absent absent
        ? Datum.of(absent.reason(Wording.DRAFT))
        : Datum.ABSENT;
  }
}
