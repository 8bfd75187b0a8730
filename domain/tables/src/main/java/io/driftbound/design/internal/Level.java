package io.driftbound.design.internal;

import io.driftbound.expression.internal.Deparser;
import io.driftbound.expression.internal.Evaluator;
import io.driftbound.expression.internal.Syntax;
import io.driftbound.failure.internal.Require;
import io.driftbound.failure.internal.Words;
import io.driftbound.formula.internal.Formula;
import java.io.Serializable;
import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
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
    return number == (int) number ? Integer.toString((int) number) : Deparser.number(number);
  }

  /**
   * The levels that a piece of a formula lists, such as {@code c("low", "high")} or {@code 1:3}.
   */
  static List<Level> listed(Syntax syntax) {
    if (syntax instanceof Syntax.Quoted quoted) {
      return List.of(of(quoted.text()));
    } else if (syntax instanceof Syntax.Call call && call.function().equals("c")) {
      return call.arguments().stream().flatMap(item -> listed(item).stream()).toList();
    } else if (syntax instanceof Syntax.Operation range && range.operators().equals(List.of(":"))) {
      double from = constant(range.operands().get(0));
      double span = constant(range.operands().get(1)) - from;
      return IntStream.rangeClosed(0, (int) Math.min(Math.abs(span), ColumnCensus.MOST_VALUES))
          .mapToObj(i -> of(from + i * Math.signum(span)))
          .toList();
    } else if (syntax instanceof Syntax.Name name && !Double.isNaN(Truth.value(name.name()))) {
      return List.of(of(name.name()));
    }
    return List.of(of(constant(syntax)));
  }

  private static double constant(Syntax syntax) {
    double value =
        new Evaluator(Formula.SUBJECT, piece -> Optional.empty()).compile(syntax).applyAsDouble(0);
    return Require.that(Double.isFinite(value), "A level in " + Formula.SUBJECT, "finite", value);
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
