package io.driftbound.plugin.internal;

import java.util.regex.Pattern;

/** Keeps the passwords and keys among settings out of messages. */
public final class Secrets {
  /** What stands in a secret's place. */
  public static final String MASK = "***";

  private static final String WORDS =
      "(?i:secret|passw(?:or)?d|pwd|token|credential|(?:access|account|api|private)[._-]?key|\\.key\\b)";
  private static final Pattern NAME = Pattern.compile(WORDS);

  /** A value runs to the quote that closes the argument which holds it, or to the line's end. */
  private static final Pattern SETTING =
      Pattern.compile("(" + WORDS + "[\\w.-]*(?:[=:]|', '| +(?=\\S+'))).*?(?='(?:, '|\\.?$)|$)");

  private static final Pattern LOGIN = Pattern.compile("(?<=://)[^/\\s]*@");
  private static final Pattern QUERY = Pattern.compile("(://[^?\\s]*\\?)[^\\s'\"]+");

  private Secrets() {}

  /** Whether some text, such as a key, has a word that goes with a secret. */
  public static boolean areNamedIn(String text) {
    return NAME.matcher(text).find();
  }

  /** A message that may quote a command line, without the value of any secret setting. */
  public static String hidden(String message) {
    return SETTING.matcher(hiddenInAddresses(message)).replaceAll("$1" + MASK);
  }

  /** Some text, without the login or the query of any address in it. */
  public static String hiddenInAddresses(String text) {
    return QUERY.matcher(LOGIN.matcher(text).replaceAll(MASK + "@")).replaceAll("$1" + MASK);
  }
}
