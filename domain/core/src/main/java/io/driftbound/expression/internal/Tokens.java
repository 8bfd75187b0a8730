package io.driftbound.expression.internal;

import io.driftbound.failure.InputException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts R into tokens, one at a time, and words the errors in it. */
final class Tokens {
  private static final Pattern NUMBER =
      Pattern.compile("((?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?)L?");
  private static final Pattern SYMBOL =
      Pattern.compile("%[^%\\s]{0,9}%|\\*\\*|::|[<>=!]=|&&|\\|\\||[-+*/^:~(),=<>!&|]");
  private static final int LONGEST_QUOTE = 30;

  /** What a token is. */
  enum Kind {
    NUMBER,
    NAME,
    QUOTED,
    SYMBOL,
    END
  }

  private final String text;
  private final String subject;
  private int start;
  private int end;
  private Kind kind = Kind.END;
  private String value = "";

  Tokens(String text, String subject) {
    this.text = text;
    this.subject = subject;
    advance();
  }

  static boolean isNamePart(int c) {
    return (Character.isUnicodeIdentifierPart(c) && !Character.isIdentifierIgnorable(c))
        || c == '.';
  }

  Kind kind() {
    return kind;
  }

  /** The current token if it is an operator or punctuation, and otherwise empty. */
  String symbol() {
    return kind == Kind.SYMBOL ? value : "";
  }

  /** Returns the current token, and moves to the next. */
  String take() {
    String taken = value;
    advance();
    return taken;
  }

  /** Moves past the current token if it is this symbol. */
  boolean accept(String symbol) {
    boolean found = symbol().equals(symbol);
    if (found) {
      advance();
    }
    return found;
  }

  private void advance() {
    start = end;
    while (start < text.length() && isSpace(text.charAt(start))) {
      start++;
    }
    end = start;
    if (start == text.length()) {
      found(Kind.END, "", start);
      return;
    }
    int first = text.codePointAt(start);
    Matcher number = NUMBER.matcher(text).region(start, text.length());
    Matcher symbol = SYMBOL.matcher(text).region(start, text.length());
    if (number.lookingAt()) {
      found(Kind.NUMBER, number.group(1), number.end());
    } else if (symbol.lookingAt()) {
      found(Kind.SYMBOL, symbol.group().replace("**", "^"), symbol.end());
    } else if (first == '`' || first == '"' || first == '\'') {
      quoted((char) first);
    } else if (isNamePart(first)) {
      while (end < text.length() && isNamePart(text.codePointAt(end))) {
        end = text.offsetByCodePoints(end, 1);
      }
      found(Kind.NAME, text.substring(start, end), end);
    } else {
      throw error(
          "has a '" + Character.toString(first) + "'", "Put a name that holds one in `backticks`.");
    }
  }

  private static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c);
  }

  private void quoted(char quote) {
    StringBuilder content = new StringBuilder();
    int i = start + 1;
    for (; i < text.length() && text.charAt(i) != quote; i++) {
      if (text.charAt(i) == '\\' && i + 1 < text.length()) {
        i++;
      }
      content.append(text.charAt(i));
    }
    if (i == text.length()) {
      throw error("opens a " + quote, "Close it.");
    }
    found(quote == '`' ? Kind.NAME : Kind.QUOTED, content.toString(), i + 1);
  }

  private void found(Kind newKind, String newValue, int newEnd) {
    kind = newKind;
    value = newValue;
    end = newEnd;
  }

  /** An error at the current token. */
  InputException error(String fault, String cure) {
    String place =
        start == text.length()
            ? "at its end"
            : "at character "
                + (start + 1)
                + " ('"
                + text.substring(start, Math.min(text.length(), start + LONGEST_QUOTE))
                + "')";
    return new InputException((subject + " " + fault + " " + place + ". " + cure).strip());
  }
}
