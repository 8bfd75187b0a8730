package io.driftbound.design.internal;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A number as people write prices and percentages, such as $1,234.50, (12,50 €) or 55%.
 *
 * @param unit a currency or {@link #PERCENT}, or nothing
 * @param digits the digits, with the marks among them
 */
record Amount(boolean negative, String unit, String digits) {
  static final String PERCENT = "%";

  private static final String CURRENCY =
      "[A-Z]{0,2}\\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|INR|CAD|AUD|SEK|NOK|DKK|PLN|kr\\.?|zł|Kč";
  private static final Pattern FORM =
      Pattern.compile(
          ("(?<sign>[-+−–]?)\\h*+(?<before>CURRENCY)?\\h*+(?<inner>[-−–(]?)"
               + "(?<digits>[.,]?\\d(?:[\\d.,'’\\h]{0,40}\\d)?)(?<close>\\)?)\\h*+(?<after>CURRENCY|[%％])?")
              .replace("CURRENCY", CURRENCY));
  private static final Pattern WITH_POINT = digits("\\.", ",");
  private static final Pattern WITH_COMMA = digits(",", "\\.");

  /** Groups may be of two before the last, as in India. */
  private static Pattern digits(String decimal, String group) {
    return Pattern.compile(
        "(?:\\d*+|[1-9]\\d{0,2}([%s'’\\h])(?:\\d{2,3}\\1)*\\d{3})(?:%s\\d++)?"
            .formatted(group, decimal));
  }

  /** The amount that a text is, with or without a unit. As in accounts, brackets negate it. */
  static Optional<Amount> of(String text) {
    boolean bracketed = text.startsWith("(") && text.endsWith(")");
    Matcher form = FORM.matcher(bracketed ? text.substring(1, text.length() - 1) : text);
    if (!form.matches() || form.group("inner").equals("(") == form.group("close").isEmpty()) {
      return Optional.empty();
    }
    List<String> units =
        Stream.of(form.group("before"), form.group("after")).filter(Objects::nonNull).toList();
    int negations =
        (bracketed ? 1 : 0)
            + form.group("sign").replace("+", "").length()
            + form.group("inner").length();
    return units.size() > 1 || negations > 1
        ? Optional.empty()
        : Optional.of(
                new Amount(
                    negations == 1,
                    String.join("", units).replace("％", PERCENT),
                    form.group("digits")))
            .filter(amount -> amount.allows('.') || amount.allows(','));
  }

  static boolean hasUnit(String text) {
    return of(text).filter(amount -> !amount.unit().isEmpty()).isPresent();
  }

  /** Whether the digits make sense with this decimal mark. */
  boolean allows(char mark) {
    return (mark == '.' ? WITH_POINT : WITH_COMMA).matcher(digits).matches();
  }

  /** The number, given a decimal mark that this {@link #allows}. A percentage is of 1. */
  double value(char mark) {
    StringBuilder plain = new StringBuilder(negative ? "-" : "");
    digits
        .chars()
        .filter(c -> c == mark || Character.isDigit(c))
        .forEach(c -> plain.append(c == mark ? '.' : (char) c));
    return Double.parseDouble(plain + (unit.equals(PERCENT) ? "e-2" : ""));
  }
}
