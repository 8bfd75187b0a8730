package io.driftbound.design.internal;

import io.driftbound.expression.internal.Syntax;
import io.driftbound.failure.InputException;
import io.driftbound.table.CellBlock;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** R's {@code as.Date}: reads texts in one format, or counts days from an origin. */
final class Dates {
  private static final List<String> MONTHS =
      List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");
  private static final String MONTH_NAME = "(?:" + String.join("|", MONTHS) + ")[a-z]*+";

  /** What each code of a format matches. A day's number is not cut short to make it fit. */
  private static final Map<Character, String> CODES =
      Map.of(
          'Y', "(?<year>\\d{4})",
          'y', "(?<year>\\d{2})",
          'm', "(?<month>\\d{1,2}+)",
          'b', "(?<month>" + MONTH_NAME + ")",
          'd', "\\h*+(?<day>\\d{1,2}+)",
          'a', "[a-z]++",
          'H', "\\d{1,2}+");

  private static final Pattern USUAL =
      Pattern.compile("(?<year>\\d{4})([-/])(?<month>\\d{1,2})\\2(?<day>\\d{1,2})(?!\\d)");
  private static final Pattern ANY =
      Pattern.compile(
          ("(?i)(?:\\d{4}([-/.])\\d\\d?\\1\\d\\d?|\\d\\d?([-/.])\\d\\d?\\2(?:\\d\\d){1,2}"
                  + "|\\d\\d?[-/. ]*+MONTH[-/., ]*+\\d{2,4}|MONTH\\.? \\d\\d?,? \\d{4})"
                  + "(?:[T ,]++\\d\\d?:.*)?")
              .replace("MONTH", MONTH_NAME));

  /** The first year of two digits that is taken as in the twentieth century. */
  private static final int PIVOT = 69;

  private final Syntax.Call call;
  private final CallArguments arguments;
  private final Optional<Pattern> format;
  private final int origin;

  Dates(Syntax.Call call) {
    this.call = call;
    arguments = CallArguments.of(call, "format", "origin");
    format = Constants.text(arguments, "format").map(this::pattern);
    origin =
        Constants.text(arguments, "origin")
            .map(
                text ->
                    read(USUAL, text)
                        .orElseThrow(() -> arguments.fault("its origin must be like '1970-01-01'"))
                        .count())
            .orElse(0);
  }

  /** Whether a text is a date in some common notation. */
  static boolean looksLikeOne(String text) {
    return ANY.matcher(text).matches();
  }

  /** How to turn a column of such texts into a trend. */
  static String advice(String column, String example) {
    return "For a trend in time, write as.Date(%s%s)."
        .formatted(
            new Syntax.Name(column).source(),
            USUAL.matcher(example).lookingAt() ? "" : ", format = \"…\"");
  }

  /** Each row's date as days since 1970, or NaN where it is missing. */
  DoubleUnaryOperator on(ModelFrame frame, CellBlock block) {
    IntFunction<Optional<Level>> levels = frame.levels(arguments.first(), block);
    return row ->
        levels
            .apply((int) row)
            .map(level -> (double) day(level, block.lines()[(int) row]).count())
            .orElse(Double.NaN);
  }

  private Day day(Level level, long line) {
    Optional<Day> day =
        level.text() == null && format.isEmpty()
            ? Day.after(level.number() + origin)
            : read(format.orElse(USUAL), level.groupLabel());
    return day.orElseThrow(
        () ->
            new InputException(
                "%s cannot read '%s', on line %d, as a date. Correct it, or give its format, as in format = \"%s\"."
                    .formatted(
                        call.source(),
                        level.groupLabel(),
                        line,
                        level.text() == null ? "%Y%m%d" : "%d/%m/%Y")));
  }

  private Pattern pattern(String given) {
    String spelt =
        given
            .replace("%F", "%Y-%m-%d")
            .replace("%T", "%H:%H:%H")
            .replace("%e", "%d")
            .replace("%A", "%a")
            .replaceAll("%[Bh]", "%b")
            .replaceAll("%[MS]", "%H");
    StringBuilder pattern = new StringBuilder("(?i)");
    for (int i = 0; i < spelt.length(); i++) {
      String part = Pattern.quote(spelt.substring(i, i + 1));
      if (spelt.charAt(i) == '%') {
        part = ++i < spelt.length() ? CODES.get(spelt.charAt(i)) : null;
      }
      if (part == null) {
        throw arguments.fault(
            "its format may only have the codes %Y %y %m %b %B %d %a %A %H %M %S");
      }
      pattern.append(part);
    }
    if (!Stream.of("<year>", "<month>", "<day>")
        .allMatch(
            part ->
                pattern.indexOf(part) >= 0 && pattern.indexOf(part) == pattern.lastIndexOf(part))) {
      throw arguments.fault("its format needs one year, one month and one day");
    }
    return Pattern.compile(pattern + "(?!\\d)");
  }

  /** The date at the start of a text. As in R, a time of day or anything else may follow. */
  private static Optional<Day> read(Pattern pattern, String text) {
    Matcher date = pattern.matcher(text);
    if (!date.lookingAt()) {
      return Optional.empty();
    }
    int year = Integer.parseInt(date.group("year"));
    String month = date.group("month").toLowerCase(Locale.ROOT);
    return Optional.of(
            new Day(
                date.group("year").length() > 2 ? year : year + (year < PIVOT ? 2000 : 1900),
                month.length() > 2
                    ? MONTHS.indexOf(month.substring(0, 3)) + 1
                    : Integer.parseInt(month),
                Integer.parseInt(date.group("day"))))
        .filter(Day::exists);
  }
}
