package io.driftbound.formula.internal;

/** Makes texts that look the same be the same, whatever kinds of space they hold. */
public final class Spacing {
  /** The soft hyphen, the zero-width space, marks of direction, the word joiner and the BOM. */
  private static final String INVISIBLE = "\u00ad\u200b\u200e\u200f\u2060\ufeff";

  private Spacing() {}

  /** Whether {@link #plain} would leave a text as it is. */
  public static boolean isPlain(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c > '~' && (Character.isSpaceChar(c) || INVISIBLE.indexOf(c) >= 0)) {
        return false;
      }
    }
    return !text.startsWith(" ") && !text.endsWith(" ");
  }

  /** The text with ordinary spaces for all others, none at its ends, and nothing invisible. */
  public static String plain(String text) {
    if (isPlain(text)) {
      return text;
    }
    StringBuilder plain = new StringBuilder();
    text.chars()
        .filter(c -> INVISIBLE.indexOf(c) < 0)
        .forEach(c -> plain.append(Character.isSpaceChar(c) ? ' ' : (char) c));
    return plain.toString().strip();
  }
}
