package io.driftbound.design.internal;

import io.driftbound.expression.internal.Syntax;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/**
 * A factor's levels in order.
 *
 * @param written the variable as the formula has it
 * @param codes the position among the labels of each value in the data
 * @param ordered whether it gets polynomial contrasts
 */
record Coding(Syntax written, List<String> labels, Map<Level, Integer> codes, boolean ordered)
    implements Serializable {

  /** Orders the levels found, given how many rows have each. */
  static Coding of(Syntax written, Map<Level, Long> found, boolean ordered) {
    List<Level> levels = List.copyOf(found.keySet());
    boolean truth =
        !Level.areNumbered(levels) && Truth.areAll(levels.stream().map(Level::label).toList());
    Function<Level, String> label = truth ? level -> spelling(level, found) : Level::label;
    List<Level> sorted =
        truth
            ? levels.stream()
                .sorted(Comparator.comparingDouble(level -> Truth.value(level.label())))
                .toList()
            : Level.sorted(levels);
    Map<String, Integer> places = new LinkedHashMap<>();
    Map<Level, Integer> codes = new HashMap<>();
    for (Level level : sorted) {
      places.putIfAbsent(label.apply(level), places.size());
      codes.put(level, Objects.requireNonNull(places.get(label.apply(level))));
    }
    return new Coding(written, List.copyOf(places.keySet()), codes, ordered);
  }

  /** The spellings of one truth value all take R's, or else the commonest. */
  private static String spelling(Level level, Map<Level, Long> found) {
    double truth = Truth.value(level.label());
    if (Truth.areLogical(found.keySet().stream().map(Level::label).toList())) {
      return truth == 1 ? "TRUE" : "FALSE";
    }
    return found.entrySet().stream()
        .filter(other -> Truth.value(other.getKey().label()) == truth)
        .min(
            Map.Entry.<Level, Long>comparingByValue()
                .reversed()
                .thenComparing(Map.Entry::getKey, Level.BY_LABEL))
        .orElseThrow()
        .getKey()
        .label();
  }

  /** The position of each row's level. */
  int[] encode(Rows rows) {
    Rows.Indexed found = rows.levels(written);
    int[] positions =
        found.levels().stream()
            .mapToInt(level -> Objects.requireNonNull(codes.get(level)))
            .toArray();
    int[] encoded = new int[rows.size()];
    Arrays.setAll(encoded, i -> positions[found.places()[i]]);
    return encoded;
  }
}
