package io.driftbound.benchmark.coverage.internal;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;

/** The pieces of a table of results. */
public final class Markdown {
  private Markdown() {}

  /** A table's lines, and a blank one after them. */
  public static List<String> framed(String header, Stream<String> rows) {
    return Stream.of(Stream.of(header, header.replaceAll("[^|]+", "---")), rows, Stream.of(""))
        .flatMap(Function.identity())
        .toList();
  }

  /** One row. */
  public static String cells(String... cells) {
    return "| " + String.join(" | ", cells) + " |";
  }

  /** A count, with its thousands marked. */
  public static String whole(double value) {
    return Double.isNaN(value) ? "none" : String.format(Locale.ROOT, "%,.0f", value);
  }

  /** Three significant digits. */
  public static String number(double value) {
    return Double.isNaN(value) ? "none" : String.format(Locale.ROOT, "%.3g", value);
  }
}
