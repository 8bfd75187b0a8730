package io.driftbound.report;

import io.driftbound.certificate.UpperBound;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;

/** A value in a report. A number is always finite; what is not known is absent. */
public sealed interface Datum {
  /** The absence of a value. */
  Datum ABSENT = new Absent();

  /** No value. */
  record Absent() implements Datum {}

  /** Text, which may be a user's and must stay text in every format. */
  record Text(String value) implements Datum {}

  /** A finite number. */
  record Real(double value) implements Datum {}

  /** A whole number. */
  record Whole(long value) implements Datum {}

  /** Yes or no. */
  record Flag(boolean value) implements Datum {}

  /** Values in order. */
  record Items(List<Datum> values) implements Datum {}

  /** Values by name, in the order in which they were added. */
  record Fields(Map<String, Datum> values) implements Datum {

    /** These fields and one more. */
    public Fields with(String name, Datum value) {
      Map<String, Datum> more = new LinkedHashMap<>(values);
      more.put(name, value);
      return new Fields(Collections.unmodifiableMap(more));
    }

    /** These fields and a text. */
    public Fields with(String name, String value) {
      return with(name, of(value));
    }

    /** These fields and a number. */
    public Fields with(String name, double value) {
      return with(name, of(value));
    }

    /** These fields and a whole number. */
    public Fields with(String name, long value) {
      return with(name, new Whole(value));
    }
  }

  /** No fields yet. */
  static Fields fields() {
    return new Fields(Map.of());
  }

  /** A text. */
  static Datum of(String value) {
    return new Text(value);
  }

  /** A number, which is absent unless it is finite. */
  static Datum of(double value) {
    return Double.isFinite(value) ? new Real(value) : ABSENT;
  }

  /** A number, if there is one. */
  static Datum of(OptionalDouble value) {
    return of(value.orElse(Double.NaN));
  }

  /** A bound's value, if it has one. */
  static Datum of(UpperBound bound) {
    return of(bound.orInfinity());
  }

  /** One value for each item. */
  static <T> Datum each(Collection<T> items, Function<T, Datum> describe) {
    return new Items(items.stream().map(describe).toList());
  }
}
