package io.driftbound.standard.sink.internal;

import io.driftbound.failure.internal.Words;
import io.driftbound.report.Block;
import io.driftbound.report.Datum;

/** Single values as people read them in a table. */
final class Cell {
  private static final int DIGITS = 4;

  private Cell() {}

  /** The value in a few characters. */
  static String display(Datum datum) {
    if (datum instanceof Datum.Text text) {
      return text.value();
    } else if (datum instanceof Datum.Real real) {
      return Words.rounded(real.value(), DIGITS);
    } else if (datum instanceof Datum.Whole whole) {
      return Words.count(whole.value());
    } else if (datum instanceof Datum.Flag flag) {
      return flag.value() ? "yes" : "no";
    }
    return "-";
  }

  /** Whether a column is aligned as words are, and not as numbers. */
  static boolean isProse(Block.Table table, int column) {
    return table.rows().stream()
        .map(row -> row.get(column))
        .anyMatch(
            datum ->
                (column == 0 && datum instanceof Datum.Text)
                    || Character.isLetter((display(datum) + " ").charAt(0)));
  }
}
