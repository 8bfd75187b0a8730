package io.driftbound.design.internal;

import java.util.Collection;
import java.util.Locale;
import java.util.Set;

/** The ways in which files spell true and false. */
final class Truth {
  private static final Set<String> TRUE = Set.of("true", "t", "yes", "y");
  private static final Set<String> FALSE = Set.of("false", "f", "no", "n");
  private static final Set<String> LOGICAL = Set.of("true", "t", "false", "f");

  private Truth() {}

  /** 1 for true, 0 for false, and NaN for any other text. */
  static double value(String text) {
    String word = text.toLowerCase(Locale.ROOT);
    if (TRUE.contains(word)) {
      return 1;
    }
    return FALSE.contains(word) ? 0 : Double.NaN;
  }

  /** Whether R would read these texts as TRUE and FALSE. */
  static boolean areLogical(Collection<String> texts) {
    return texts.stream().allMatch(text -> LOGICAL.contains(text.toLowerCase(Locale.ROOT)));
  }

  /** Whether these texts are all true or false. A lone T or F beside N or Y is some other code. */
  static boolean areAll(Collection<String> texts) {
    return areLogical(texts)
        || texts.stream()
            .allMatch(
                text ->
                    !Double.isNaN(value(text))
                        && !text.equalsIgnoreCase("t")
                        && !text.equalsIgnoreCase("f"));
  }
}
