package io.driftbound.design.internal;

import java.util.Locale;
import java.util.Set;

/** The ways in which people and programs spell a missing value. */
final class Gaps {
  private static final Set<String> SPELLINGS =
      Set.of(".", "?", "n/a", "null", "na", "nan", "#n/a", "<na>", "(null)", "\\n");

  /** Among numbers these could also mean zero, or be a fault to put right. */
  private static final Set<String> DOUBTFUL =
      Set.of(
          "-", "--", "–", "—", "n.a.", "nat", "#null!", "#div/0!", "#value!", "#ref!", "#name?",
          "#num!");

  private Gaps() {}

  /** Whether a text among numbers can only mean that one is missing. */
  static boolean isMeant(String text) {
    return SPELLINGS.contains(text.toLowerCase(Locale.ROOT));
  }

  /** Whether a level might mean that its cell is missing. */
  static boolean mayBeMeant(String text) {
    return isMeant(text) || DOUBTFUL.contains(text.toLowerCase(Locale.ROOT));
  }
}
