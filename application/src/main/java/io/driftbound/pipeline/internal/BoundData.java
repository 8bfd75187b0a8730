package io.driftbound.pipeline.internal;

import io.driftbound.approximation.ErrorSource;
import io.driftbound.certificate.Bracket;
import io.driftbound.certificate.UpperBound;
import io.driftbound.failure.internal.Words;
import io.driftbound.report.Datum;
import java.util.Optional;
import java.util.function.Function;

/** Bounds as reports give them. */
public final class BoundData {
  private BoundData() {}

  /** A bracket, for programs. */
  public static Datum.Fields bracket(Bracket bracket) {
    return Datum.fields()
        .with("lower", Datum.of(bracket.lower()))
        .with("estimated", Datum.of(bracket.estimated()))
        .with("proved", Datum.of(bracket.proved()))
        .with("basis", basis(bracket.upper()));
  }

  /** What a bound rests on, if there is one. */
  public static Datum basis(UpperBound bound) {
    return part(bound.known(), known -> Datum.of(known.basis().label()));
  }

  /** A lower bound for a table, rounded down. */
  public static Datum lower(Bracket bracket) {
    return bracket.lower().isPresent()
        ? Datum.of(Words.roundedDown(bracket.lower().getAsDouble(), 3))
        : Datum.ABSENT;
  }

  /** An upper bound for a table, rounded up. */
  public static Datum upper(UpperBound bound) {
    return part(bound.known(), known -> Datum.of(Words.roundedUp(known.value(), 3)));
  }

  /** A source of error, in words. */
  public static String label(ErrorSource source) {
    return source.name().replace("non_", "non-").replace('_', ' ');
  }

  /** A part of something that may be absent. */
  public static <T> Datum part(Optional<T> whole, Function<T, Datum> part) {
    return whole.map(part).orElse(Datum.ABSENT);
  }
}
