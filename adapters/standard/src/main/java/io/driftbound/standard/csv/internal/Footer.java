package io.driftbound.standard.csv.internal;

import io.driftbound.linalg.internal.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * What people put under a table: a row of totals, and notes.
 *
 * @param start the place among the file's last bytes from which they are left out
 * @param warnings what was left out or is in doubt, each as the end of a sentence about the file
 */
record Footer(int start, List<String> warnings) {
  private static final String WORDS =
      "(?iuU)(?:grand |overall"
          + " )?(?:totals?|sum|summe|gesamt(?:summe|ergebnis)?|totale|totaal|suma|somme|итого|合計|合计|总计)";
  private static final Pattern TOTAL = Pattern.compile(WORDS + "\\h*+(?::|\\(.*\\))?");
  private static final Pattern LIKE_TOTAL = Pattern.compile(WORDS + "\\b.*");
  private static final Pattern SUBTOTAL = Pattern.compile("(?i)(?:.*\\h|sub-?)?totals?:?");
  private static final Pattern SUMMARY =
      Pattern.compile("(?i)(?:mean|average|median|sd|stdev|min|max|count|n):?");

  private static final int MOST_ROWS = 12;
  private static final int TAIL = 1 << 16;

  /** Among so many rows, a level that only the last one has is no category. */
  private static final int ROWS_TO_TELL_A_LABEL = 10;

  /** Totals of rounded figures are often not the sum of what is shown. */
  private static final double ROUNDING = 0.01;

  /** A record with something in it, and whether an empty one comes before it. */
  private record Row(int start, long line, List<String> fields, boolean apart) {
    /** The place of the first field that is not empty. */
    int first() {
      return IntStream.range(0, fields.size())
          .filter(j -> !field(j).isEmpty())
          .findFirst()
          .orElse(0);
    }

    String field(int column) {
      return column < fields.size() ? fields.get(column) : "";
    }

    String label() {
      return field(first());
    }

    boolean isNote() {
      return fields.stream().filter(field -> !field.isEmpty()).count() == 1
          && label().chars().anyMatch(Character::isLetter)
          && !FirstRecords.looksNumeric(label());
    }

    boolean mayBeFooter() {
      return LIKE_TOTAL.matcher(label()).matches()
          || SUBTOTAL.matcher(label()).matches()
          || isNote();
    }
  }

  /**
   * The footer among a file's last records.
   *
   * @param width the number of fields that a row has
   */
  static Footer of(Chunk last, Dialect dialect, int width) {
    byte[] bytes = last.bytes();
    if (width < 2 || !mayHaveOne(bytes, dialect.delimiter())) {
      return new Footer(bytes.length, List.of());
    }
    List<Row> rows = rows(bytes, last.firstLine(), dialect.delimiter());
    int end = rows.size();
    String what = "";
    for (int i = rows.size() - 1; i >= Math.max(1, rows.size() - MOST_ROWS); i--) {
      Row row = rows.get(i);
      if (isTotals(row, rows.subList(0, i), dialect)) {
        end = i;
        what = "holds totals";
      } else if (row.isNote() && row.apart()) {
        end = i;
        what = "is a note under the table";
      } else if (!row.isNote() && !SUMMARY.matcher(row.label()).matches()) {
        break;
      }
    }
    List<String> warnings = new ArrayList<>();
    if (end < rows.size()) {
      warnings.add(
          "line %d %s, and is left out%s."
              .formatted(
                  rows.get(end).line(), what, end + 1 < rows.size() ? " with those below it" : ""));
    }
    rows.subList(0, end).stream()
        .filter(row -> SUBTOTAL.matcher(row.label()).matches())
        .findFirst()
        .ifPresent(
            row ->
                warnings.add(
                    "line %d is labelled '%s', and was read as data. If such rows are totals, remove them."
                        .formatted(row.line(), row.label())));
    return new Footer(end < rows.size() ? rows.get(end).start() : bytes.length, warnings);
  }

  /**
   * A glance at the last lines, which spares most files the splitting of all their last records.
   */
  private static boolean mayHaveOne(byte[] bytes, byte delimiter) {
    int end = bytes.length;
    int seen = 0;
    for (int i = end - 1; i >= Math.max(-1, bytes.length - TAIL) && seen < MOST_ROWS; i--) {
      if (i < 0 || Fields.isLineEnd(bytes[i])) {
        Row row = new Row(i + 1, 0, Fields.split(bytes, i + 1, end, delimiter), false);
        if (row.mayBeFooter()) {
          return true;
        }
        seen += row.label().isEmpty() ? 0 : 1;
        end = i;
      }
    }
    return false;
  }

  private static List<Row> rows(byte[] bytes, long firstLine, byte delimiter) {
    List<Row> rows = new ArrayList<>();
    Fields fields = new Fields(bytes, 0, bytes.length, delimiter, firstLine);
    boolean apart = false;
    while (fields.hasMore()) {
      Row row = new Row(fields.position(), fields.line(), fields.record(), apart);
      apart = row.label().isEmpty();
      if (!apart) {
        rows.add(row);
      }
    }
    return rows;
  }

  /** A label that other rows have too is a category, such as a total knee replacement. */
  private static boolean isTotals(Row row, List<Row> above, Dialect dialect) {
    int column = row.first();
    if (!LIKE_TOTAL.matcher(row.label()).matches()
        || above.stream().anyMatch(other -> other.field(column).equals(row.label()))) {
      return false;
    }
    Decimals decimals = new Decimals(dialect.decimalMark(), true);
    return (TOTAL.matcher(row.label()).matches() && above.size() >= ROWS_TO_TELL_A_LABEL)
        || row.isNote()
        || above.stream().allMatch(other -> FirstRecords.looksNumeric(other.field(column)))
        || IntStream.range(0, row.fields().size()).anyMatch(j -> addsUp(row, above, j, decimals));
  }

  private static boolean addsUp(Row row, List<Row> above, int column, Decimals decimals) {
    double[] terms =
        above.stream()
            .mapToDouble(other -> decimals.typeset(other.field(column)))
            .filter(term -> Math.abs(term) > 0)
            .toArray();
    double sum = Vectors.sum(terms);
    return terms.length > 1
        && Math.abs(decimals.typeset(row.field(column)) - sum) < ROUNDING * Math.abs(sum);
  }
}
