package io.driftbound.design.internal;

import io.driftbound.expression.internal.Deparser;
import io.driftbound.failure.internal.Words;
import java.io.Serializable;
import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One value of a factor: a number, or else a text. Texts sort without regard to case, unless their
 * source has numbered them.
 */
record Level(double number, @Nullable String text) implements Serializable {
  static final Comparator<Level> BY_NUMBER = Comparator.comparingDouble(Level::number);
  static final Comparator<Level> BY_LABEL =
      Comparator.comparing(Level::caseless).thenComparing(Level::label, Comparator.reverseOrder());

  static Level of(double number) {
    return new Level(number + 0.0, null); // The sum makes −0 equal to 0.
  }

  static Level of(String text) {
    return new Level(Double.NaN, text);
  }

  /** The level as it appears in a coefficient's name. */
  String label() {
    if (text != null) {
      return text;
    }
    if (!Double.isFinite(number)) {
      return Double.isNaN(number) ? "NA" : number > 0 ? "Inf" : "-Inf";
    }
    return number == (int) number ? Integer.toString((int) number) : Deparser.number(number);
  }

  /** The label of a group, whose number is written out in full. */
  String groupLabel() {
    return text != null
        ? text
        : number == (long) number ? Long.toString((long) number) : Words.number(number);
  }

  static boolean areNumbered(Collection<Level> levels) {
    return levels.stream().noneMatch(level -> Double.isNaN(level.number()));
  }

  /** Levels in order: by number if all have one, and otherwise by label. */
  static List<Level> sorted(List<Level> levels) {
    if (areNumbered(levels)) {
      return levels.stream().sorted(BY_NUMBER).toList();
    }
    // There may be many, so each one's key is made once.
    return levels.stream()
        .map(level -> Map.entry(level.caseless(), level))
        .sorted(
            Map.Entry.<String, Level>comparingByKey().thenComparing(Map.Entry::getValue, BY_LABEL))
        .map(Map.Entry::getValue)
        .toList();
  }

  private String caseless() {
    return Normalizer.normalize(label(), Normalizer.Form.NFD).toLowerCase(Locale.ROOT);
  }
}
