package io.driftbound.standard.csv.internal;

import java.util.ArrayList;
import java.util.List;

/** The first records of a file, as one delimiter splits them. */
record FirstRecords(byte delimiter, List<Row> rows) {
  private static final int MOST_FIELDS = 20_000;
  private static final int FEWEST_ROWS = 4;

  /**
   * A record with something in it.
   *
   * @param next the line after it
   * @param spaced whether a space follows a delimiter in it, as in prose
   */
  record Row(
      long line, long next, List<String> fields, boolean comment, boolean quoted, boolean spaced) {

    int size() {
      return fields.size();
    }

    /** The number of fields up to the last that is not empty. */
    int extent() {
      int extent = size();
      while (extent > 0 && fields.get(extent - 1).isEmpty()) {
        extent--;
      }
      return extent;
    }

    long filled() {
      return fields.stream().filter(field -> !field.isEmpty()).count();
    }

    boolean hasNumber() {
      return fields.stream().anyMatch(FirstRecords::looksNumeric);
    }
  }

  /**
   * Splits the start of a file.
   *
   * @param whole whether the file ends where the bytes do
   * @param most the most rows wanted, besides comments
   */
  static FirstRecords of(byte[] bytes, boolean whole, byte delimiter, long firstLine, int most) {
    List<Row> rows = new ArrayList<>();
    int position = 0;
    long line = firstLine;
    int count = 0;
    int cells = 0;
    while (position < bytes.length
        && count < most
        && (count < FEWEST_ROWS || cells < MOST_FIELDS)) {
      boolean comment = bytes[position] == '#';
      int limit = comment ? pastLine(bytes, position) : bytes.length;
      Fields fields = new Fields(bytes, position, limit, delimiter, line);
      Row row = row(fields, bytes, comment);
      if (fields.isUnclosed() && !comment) {
        // It may be in a title. If not, the cutter will report it.
        fields = new Fields(bytes, position, pastLine(bytes, position), delimiter, line);
        row = row(fields, bytes, false);
      }
      position = fields.position();
      line = row.next();
      if (row.extent() > 0 && (whole || position < bytes.length)) {
        rows.add(row);
        count += comment ? 0 : 1;
        cells += comment ? 0 : row.size();
      }
    }
    return new FirstRecords(delimiter, rows);
  }

  private static Row row(Fields fields, byte[] bytes, boolean comment) {
    long line = fields.line();
    List<String> texts = new ArrayList<>();
    boolean quoted = false;
    boolean spaced = false;
    do {
      spaced |= !texts.isEmpty() && fields.hasMore() && bytes[fields.position()] == ' ';
      fields.read();
      quoted |= texts.isEmpty() && fields.isQuoted();
      texts.add(fields.text());
    } while (fields.next());
    return new Row(line, Math.max(line + 1, fields.line()), texts, comment, quoted, spaced);
  }

  private static int pastLine(byte[] bytes, int from) {
    int i = from;
    while (i < bytes.length && !Fields.isLineEnd(bytes[i])) {
      i++;
    }
    boolean pair = i + 1 < bytes.length && bytes[i] == '\r' && bytes[i + 1] == '\n';
    return Math.min(bytes.length, i + (pair ? 2 : 1));
  }

  /** Whether a text could be a number in some notation. */
  static boolean looksNumeric(String text) {
    boolean digit = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= '0' && c <= '9') {
        digit = true;
      } else if ("+-−.,".indexOf(c) < 0 && !(digit && (c == 'e' || c == 'E'))) {
        return false;
      }
    }
    return digit;
  }

  /** The rows that do not start with {@code #}, or all of them if there are hardly any others. */
  List<Row> body() {
    List<Row> plain = rows.stream().filter(row -> !row.comment()).toList();
    boolean hashedRows =
        plain.size() == 1
            && rows.get(rows.size() - 1).comment()
            && rows.get(rows.size() - 1).size() == plain.get(0).size()
            && plain.get(0).size() > 1;
    return hashedRows ? rows.subList(rows.indexOf(plain.get(0)), rows.size()) : plain;
  }

  /** The share of fields that look like numbers. */
  double numericShare() {
    return body().stream()
        .flatMap(row -> row.fields().stream())
        .mapToInt(field -> looksNumeric(field) ? 1 : 0)
        .average()
        .orElse(0);
  }
}
