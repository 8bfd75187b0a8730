package io.driftbound.failure.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Names and numbers as they appear in a sentence. */
public final class Words {
  private static final int LONGEST_LIST = 20;

  private Words() {}

  /** The names in quotes, cut short if there are many. */
  public static String list(Collection<String> names) {
    String shown =
        names.stream()
            .limit(LONGEST_LIST)
            .map(name -> "'" + name + "'")
            .collect(Collectors.joining(", "));
    int more = names.size() - LONGEST_LIST;
    return more > 0 ? shown + " and " + more + " more" : shown;
  }

  /** A whole number with its thousands marked. */
  public static String count(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  /** A number to all its digits, with no point if it is whole. */
  public static String number(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Double.toString(value);
  }

  /** A number rounded to the nearest value with so many significant digits. */
  public static String rounded(double value, int digits) {
    return format(value, new MathContext(digits, RoundingMode.HALF_EVEN));
  }

  /** An upper bound, rounded up so that the printed figure is still a bound. */
  public static String roundedUp(double value, int digits) {
    return format(value, new MathContext(digits, RoundingMode.CEILING));
  }

  /** A lower bound, rounded down so that the printed figure is still a bound. */
  public static String roundedDown(double value, int digits) {
    return format(value, new MathContext(digits, RoundingMode.FLOOR));
  }

  private static String format(double value, MathContext precision) {
    if (value == 0 || !Double.isFinite(value)) {
      return number(value);
    }
    BigDecimal rounded = BigDecimal.valueOf(value).round(precision);
    return Math.abs(value) >= 1e-4 && Math.abs(value) < 1e7
        ? rounded.toPlainString()
        : String.format(Locale.ROOT, "%." + (precision.getPrecision() - 1) + "e", rounded);
  }

  /** A sentence that offers the known name nearest to a misspelt one, or else lists them all. */
  public static String suggestion(String misspelt, Collection<String> known) {
    ToDoubleFunction<String> distance =
        name -> edits(misspelt.toLowerCase(Locale.ROOT), name.toLowerCase(Locale.ROOT));
    return known.stream()
        .min(Comparator.comparingDouble(distance))
        .filter(name -> distance.applyAsDouble(name) <= misspelt.length() / 3.0)
        .map(name -> "Did you mean '" + name + "'?")
        .orElseGet(() -> "The choices are " + list(known) + ".");
  }

  /** Levenshtein's distance. */
  private static int edits(String from, String to) {
    int[] previous = IntStream.rangeClosed(0, to.length()).toArray();
    for (int i = 1; i <= from.length(); i++) {
      int[] current = new int[previous.length];
      current[0] = i;
      for (int j = 1; j < current.length; j++) {
        int swap = previous[j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
        current[j] = Math.min(swap, 1 + Math.min(previous[j], current[j - 1]));
      }
      previous = current;
    }
    return previous[to.length()];
  }
}
