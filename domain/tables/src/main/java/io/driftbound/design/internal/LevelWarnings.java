package io.driftbound.design.internal;

import io.driftbound.expression.internal.Syntax;
import io.driftbound.failure.internal.Words;
import io.driftbound.remedy.internal.Argument;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Looks for levels that are more often a slip than meant. */
final class LevelWarnings {
  private static final Pattern TOTAL = Pattern.compile("(?i)(grand |sub-?)?totals?:?");

  private LevelWarnings() {}

  /** Those of a variable whose levels get coefficients. */
  static List<String> ofTerm(Coding coding, ModelFrame frame) {
    List<String> warnings = new ArrayList<>(of(coding.written(), coding.labels(), frame));
    frame
        .textColumn(coding.written())
        .ifPresent(
            name -> {
              ColumnCensus census = frame.census(name);
              String taken = "Column '%s' holds %s, which are taken as %d categories. %s";
              int count = coding.labels().size();
              if (census.holdsDates()) {
                warnings.add(taken.formatted(name, "dates", count, census.dateAdvice(name)));
              } else if (census.holdsDeclaredAmounts()) {
                warnings.add(
                    taken.formatted(
                        name, "numbers written as text", count, "For a slope, convert it first."));
              }
            });
    return warnings;
  }

  /** Those of any variable with these levels. */
  static List<String> of(Syntax written, List<String> labels, ModelFrame frame) {
    Set<String> own =
        written
            .pieces()
            .flatMap(
                piece -> piece instanceof Syntax.Quoted text ? Stream.of(text.text()) : Stream.of())
            .collect(Collectors.toSet());
    List<String> found = labels.stream().filter(label -> !own.contains(label)).toList();
    boolean declared = frame.hasDeclaredLevels(written);
    return Stream.of(
            twins(written, labels),
            gaps(written, found, declared),
            totals(written, found, declared))
        .flatMap(Optional::stream)
        .toList();
  }

  /** Two levels that differ only in case, width, the number of spaces or a full stop. */
  private static Optional<String> twins(Syntax written, List<String> labels) {
    Map<String, String> seen = new HashMap<>();
    for (String label : labels) {
      String key = Normalizer.normalize(label, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
      key = key.contains("  ") ? key.replaceAll(" +", " ") : key;
      String twin = seen.put(key.endsWith(".") ? key.substring(0, key.length() - 1) : key, label);
      if (twin != null) {
        return Optional.of(
            "'%s' has both '%s' and '%s', which are taken as different levels."
                .formatted(written.source(), twin, label));
      }
    }
    return Optional.empty();
  }

  private static Optional<String> gaps(Syntax written, List<String> labels, boolean declared) {
    List<String> gaps = labels.stream().filter(Gaps::mayBeMeant).toList();
    return gaps.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "'%s' has %s as a level. If that means missing, %s."
                .formatted(
                    written.source(),
                    Words.list(gaps),
                    declared
                        ? "make it so in the data frame"
                        : "list it in " + Argument.NA + ", with any other text that does"));
  }

  private static Optional<String> totals(Syntax written, List<String> labels, boolean declared) {
    return labels.stream()
        .filter(TOTAL.asMatchPredicate())
        .findFirst()
        .map(
            label ->
                "'%s' has '%s' as a level. If its rows add up others, remove them%s."
                    .formatted(
                        written.source(),
                        label,
                        declared ? "" : ", or list '" + label + "' in " + Argument.NA));
  }
}
