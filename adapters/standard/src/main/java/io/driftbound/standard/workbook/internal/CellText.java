package io.driftbound.standard.workbook.internal;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.jspecify.annotations.Nullable;

/** Writes a cell's stored value as a field of delimited text. */
final class CellText {
  private static final LocalDateTime DAY_ZERO = LocalDate.of(1899, 12, 30).atStartOfDay();
  private static final LocalDateTime DAY_ZERO_1904 = LocalDate.of(1904, 1, 1).atStartOfDay();

  /** Excel counts a 29 February 1900, so the days before it are one out. */
  private static final int MARCH_1900 = 61;

  private static final int YEAR_10000 = 2_958_466;

  /** What a number format shows as it is, and its colours, conditions and locales. */
  private static final Pattern LITERAL =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^\\]]*]|general");

  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
  private static final Pattern BREAKS = Pattern.compile("[\\t\\r\\n]+");
  private static final Pattern MIDNIGHT =
      Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)T00:00:00(?:\\.0+)?Z?");

  private final LocalDateTime dayZero;
  private final Map<Integer, Boolean> dateFormats = new HashMap<>();

  CellText(boolean from1904) {
    dayZero = from1904 ? DAY_ZERO_1904 : DAY_ZERO;
  }

  /** The field, which is empty if the cell has no value, and never holds a tab or a line end. */
  String of(Cell cell) {
    Object value = cell.getValue();
    if (value instanceof Boolean truth) {
      return truth ? "TRUE" : "FALSE";
    } else if (value instanceof BigDecimal number) {
      double days = number.doubleValue();
      return days >= 0 && days < YEAR_10000 && showsDate(cell) ? date(days) : number(number);
    }
    String text = value == null ? "" : value.toString();
    if (text.contains("_x")) {
      text =
          ESCAPE
              .matcher(text)
              .replaceAll(
                  code ->
                      Matcher.quoteReplacement(
                          Character.toString(Integer.parseInt(code.group(1), 16))));
    }
    Matcher midnight = MIDNIGHT.matcher(text);
    text = midnight.matches() ? midnight.group(1) : BREAKS.matcher(text).replaceAll(" ");
    return text.isBlank() ? "" : '"' + text.replace("\"", "\"\"") + '"';
  }

  /** A number with no decimal mark, so that it says nothing of the mark in any that are texts. */
  private static String number(BigDecimal number) {
    return number.scale() == 0 ? number.toString() : number.unscaledValue() + "e" + -number.scale();
  }

  private String date(double days) {
    double counted = dayZero.equals(DAY_ZERO) && days < MARCH_1900 - 1 ? days + 1 : days;
    LocalDateTime moment =
        dayZero.plusSeconds(Math.round(counted * Duration.ofDays(1).toSeconds()));
    return moment.toLocalTime().equals(LocalTime.MIDNIGHT)
        ? moment.toLocalDate().toString()
        : moment.toString();
  }

  private boolean showsDate(Cell cell) {
    Integer id = cell.getDataFormatId();
    return id != null
        && dateFormats.computeIfAbsent(id, key -> showsDate(key, cell.getDataFormatString()));
  }

  /** A time of day or a duration is no date, and stays a number of days. */
  private static boolean showsDate(int id, @Nullable String format) {
    if (format == null) {
      return (id >= 27 && id <= 31)
          || id == 36
          || id == 50
          || id == 51
          || id == 54
          || id == 57
          || id == 58;
    }
    String codes = LITERAL.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
    return codes.contains("y")
        || codes.contains("d")
        || (codes.contains("m") && !codes.contains("h") && !codes.contains("s"));
  }
}
