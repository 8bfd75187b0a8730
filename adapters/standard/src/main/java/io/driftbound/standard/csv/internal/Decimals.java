package io.driftbound.standard.csv.internal;

import static io.driftbound.standard.csv.internal.ChunkCutter.EACH_BYTE;
import static io.driftbound.standard.csv.internal.ChunkCutter.WORDS;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import io.driftbound.linalg.internal.Vectors;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/** Reads decimal numbers, correctly rounded. One thread uses each instance. */
final class Decimals {
  /** A double holds every power of ten up to here, and every whole number up to 2⁵³. */
  private static final int EXACT_POWERS = 22;

  private static final long EXACT_MANTISSAS = 1L << 53;
  private static final int DIGITS_IN_A_LONG = 18;
  private static final int HUGE_EXPONENT = 100_000;
  private static final double[] POWERS = Vectors.of(EXACT_POWERS + 1, n -> Math.pow(10, n));

  private static final long[] WHOLE_POWERS =
      LongStream.iterate(1, n -> 10 * n).limit(Long.BYTES + 1).toArray();

  /** Thousands marked off by one character, which is captured. */
  private static final Pattern GROUPED =
      Pattern.compile("[-+]?[1-9]\\d{0,2}([.,'’\\h])\\d{3}(?:\\1\\d{3}){0,9}(?:(?!\\1)[.,]\\d+)?");

  private final byte mark;
  private final boolean grouping;
  private byte[] scratch = new byte[0];
  private int end;

  Decimals(byte mark, boolean grouping) {
    this.mark = mark;
    this.grouping = grouping;
  }

  /** Where the last number read ended. */
  int end() {
    return end;
  }

  /** The number that starts at a place and runs as far as it can, or NaN if no finite one does. */
  double read(byte[] bytes, int from, int limit) {
    if (from == limit) {
      return Double.NaN;
    }
    // Signs and lengths vary at random, so branches on them would often be mispredicted.
    int minus = (((bytes[from] & 0xff) ^ '-') - 1) >>> 31;
    int first = from + minus + (bytes[from] == '+' ? 1 : 0);
    int i = first;
    long mantissa = 0;
    for (; i < limit && isDigit(bytes[i]); i++) {
      mantissa = 10 * mantissa + bytes[i] - '0';
    }
    int digits = i - first;
    int power = 0;
    if (i < limit && bytes[i] == mark) {
      int fraction = ++i;
      int run = Long.BYTES;
      for (; run == Long.BYTES && i <= limit - Long.BYTES; i += run) {
        long word = (long) WORDS.get(bytes, i) ^ (EACH_BYTE * '0');
        run = leadingDigits(word);
        mantissa = WHOLE_POWERS[run] * mantissa + value(word, run);
      }
      for (; i < limit && isDigit(bytes[i]); i++) {
        mantissa = 10 * mantissa + bytes[i] - '0';
      }
      power = fraction - i;
      digits -= power;
    }
    end = i;
    power += exponent(bytes, limit);
    return digits == 0 ? Double.NaN : (1 - 2 * minus) * size(mantissa, digits, power, bytes, first);
  }

  /** How many of a word's bytes, from the lowest, are under ten. */
  private static int leadingDigits(long word) {
    return Long.numberOfTrailingZeros(((word + EACH_BYTE * (128 - 10)) | word) & (EACH_BYTE << 7))
        >>> 3;
  }

  /** The number whose digits are a word's lowest bytes, combined in twos, fours and eights. */
  private static long value(long word, int digits) {
    int half = 4 * (Long.BYTES - digits);
    long ones = word << half << half;
    long twos = (10 * ones + (ones >>> 8)) & 0x00ff00ff00ff00ffL;
    long fours = (100 * twos + (twos >>> 16)) & 0x0000ffff0000ffffL;
    return (10_000 * fours + (fours >>> 32)) & 0xffffffffL;
  }

  private static boolean isDigit(byte b) {
    return (char) (b - '0') < 10;
  }

  /** Moves the end past an exponent, if there is one, and returns its value. */
  private int exponent(byte[] bytes, int limit) {
    if (end + 1 >= limit || (bytes[end] | ' ') != 'e') {
      return 0;
    }
    boolean negative = bytes[end + 1] == '-';
    int value = 0;
    for (int i = end + (negative || bytes[end + 1] == '+' ? 2 : 1);
        i < limit && isDigit(bytes[i]);
        i++) {
      value = Math.min(HUGE_EXPONENT, 10 * value + bytes[i] - '0');
      end = i + 1;
    }
    return negative ? -value : value;
  }

  /** Clinger's shortcut: one operation on exact operands rounds correctly. */
  private double size(long mantissa, int digits, int power, byte[] bytes, int from) {
    if (digits <= DIGITS_IN_A_LONG
        && mantissa <= EXACT_MANTISSAS
        && Math.abs(power) <= EXACT_POWERS) {
      return power < 0 ? mantissa / POWERS[-power] : mantissa * POWERS[power];
    }
    int length = end - from;
    double value =
        mark == '.'
            ? JavaDoubleParser.parseDouble(bytes, from, length)
            : JavaDoubleParser.parseDouble(withPoint(bytes, from, length), 0, length);
    return Double.isFinite(value) ? value : Double.NaN;
  }

  private byte[] withPoint(byte[] bytes, int from, int length) {
    if (scratch.length < length) {
      scratch = new byte[2 * length];
    }
    for (int i = 0; i < length; i++) {
      scratch[i] = bytes[from + i] == mark ? (byte) '.' : bytes[from + i];
    }
    return scratch;
  }

  /** The number that fills a stretch of bytes, or NaN. */
  double whole(byte[] bytes, int from, int to) {
    double value = read(bytes, from, to);
    return end == to ? value : Double.NaN;
  }

  /** As {@link #whole}, for a text that may have a typeset minus sign or grouped thousands. */
  double typeset(String text) {
    String plain = text.replace('−', '-').replace('–', '-');
    Matcher grouped = GROUPED.matcher(plain);
    if (grouped.matches()) {
      char separator = grouped.group(1).charAt(0);
      if (separator != mark && (grouping || (separator != '.' && separator != ','))) {
        plain = plain.replace(grouped.group(1), "");
      }
    }
    byte[] bytes = plain.getBytes(StandardCharsets.UTF_8);
    return whole(bytes, 0, bytes.length);
  }
}
