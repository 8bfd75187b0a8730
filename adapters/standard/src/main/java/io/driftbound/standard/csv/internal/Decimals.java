package io.driftbound.standard.csv.internal;

import io.driftbound.linalg.internal.Vectors;
import java.util.regex.Pattern;

/** Reads decimal numbers from characters, correctly rounded. */
final class Decimals {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

  /** Up to here a double holds every whole number, and one division rounds correctly. */
  private static final int EXACT_DIGITS = 15;

  private static final double[] POWERS = Vectors.of(EXACT_DIGITS + 1, n -> Math.pow(10, n));

  private Decimals() {}

  /** The number written between two places of a buffer, or NaN if that is not a finite number. */
  static double parse(char[] buffer, int from, int to) {
    boolean negative = from < to && buffer[from] == '-';
    long mantissa = 0;
    int digits = 0;
    int point = -1;
    for (int i = negative ? from + 1 : from; i < to; i++) {
      int digit = buffer[i] - '0';
      if (digit >= 0 && digit <= 9 && digits < EXACT_DIGITS) {
        mantissa = 10 * mantissa + digit;
        digits++;
      } else if (buffer[i] == '.' && point < 0) {
        point = digits;
      } else {
        return parseInFull(new String(buffer, from, to - from));
      }
    }
    double value = digits == 0 ? Double.NaN : mantissa / POWERS[point < 0 ? 0 : digits - point];
    return negative ? -value : value;
  }

  private static double parseInFull(String text) {
    double value = NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    return Double.isFinite(value) ? value : Double.NaN;
  }
}
