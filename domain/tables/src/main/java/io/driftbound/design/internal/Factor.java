package io.driftbound.design.internal;

import io.driftbound.expression.internal.Evaluator;
import io.driftbound.expression.internal.Syntax;
import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A variable that is taken as categories.
 *
 * @param written the variable as the formula has it
 * @param source what gives each row its level
 */
record Factor(Syntax written, Syntax source) implements Serializable {

  /** The factor that a variable is, unless it is a number. */
  static Optional<Factor> of(Syntax variable, Frame frame) {
    Syntax source = source(variable);
    if (!source.equals(variable) || Evaluator.isLogical(variable)) {
      return Optional.of(new Factor(variable, source));
    }
    return frame
        .textColumn(variable)
        .map(
            name -> {
              if (!frame.census(name).holdsCategories()) {
                throw frame.census(name).notNumbers(name);
              }
              return new Factor(variable, variable);
            });
  }

  /** A variable without the calls that only make it a factor. */
  static Syntax source(Syntax variable) {
    return arguments(variable).map(call -> source(call.first())).orElse(variable);
  }

  private static Optional<CallArguments> arguments(Syntax syntax) {
    if (!(syntax instanceof Syntax.Call call)) {
      return Optional.empty();
    }
    return switch (call.function()) {
      case "factor" -> Optional.of(CallArguments.of(call, "levels"));
      case "as.factor" -> Optional.of(CallArguments.of(call));
      case "relevel" -> Optional.of(CallArguments.of(call, "ref"));
      default -> Optional.empty();
    };
  }

  /** Orders the levels found, given how many rows have each. */
  Coding coding(Map<Level, Long> found) {
    Map<Level, String> labels = labels(found);
    boolean numeric = Level.areNumbered(found.keySet());
    boolean truth = areTruth(found.keySet());
    Comparator<Level> order =
        truth
            ? Comparator.comparingDouble(level -> Truth.value(level.label()))
            : numeric ? Level.BY_NUMBER : Level.BY_LABEL;
    List<String> sorted =
        found.keySet().stream().sorted(order).map(labels::get).distinct().toList();
    List<String> ordered = reorder(written, sorted);
    Map<Level, Integer> codes = new HashMap<>();
    labels.forEach((level, label) -> codes.put(level, ordered.indexOf(label)));
    return new Coding(this, ordered, codes);
  }

  private static boolean areTruth(Set<Level> levels) {
    return !Level.areNumbered(levels) && Truth.areAll(levels.stream().map(Level::label).toList());
  }

  /** Each level's label. The spellings of one truth value all take the commonest. */
  private static Map<Level, String> labels(Map<Level, Long> found) {
    Map<Level, String> labels = new HashMap<>();
    found.keySet().forEach(level -> labels.put(level, level.label()));
    if (areTruth(found.keySet()) && Truth.areLogical(labels.values())) {
      labels.replaceAll((level, label) -> Truth.value(label) == 1 ? "TRUE" : "FALSE");
    } else if (areTruth(found.keySet())) {
      labels.replaceAll(
          (level, label) ->
              found.entrySet().stream()
                  .filter(other -> Truth.value(other.getKey().label()) == Truth.value(label))
                  .min(
                      Map.Entry.<Level, Long>comparingByValue()
                          .reversed()
                          .thenComparing(Map.Entry::getKey, Level.BY_LABEL))
                  .orElseThrow()
                  .getKey()
                  .label());
    }
    return labels;
  }

  /** Applies {@code levels =} and {@code ref =}, from the innermost call out. */
  private List<String> reorder(Syntax syntax, List<String> sorted) {
    Optional<CallArguments> call = arguments(syntax);
    if (call.isEmpty()) {
      return sorted;
    }
    List<String> inner = reorder(call.get().first(), sorted);
    Optional<Syntax> reference = call.get().get("ref");
    if (reference.isPresent()) {
      return Stream.concat(Stream.of(reference(reference.get(), inner)), inner.stream())
          .distinct()
          .toList();
    }
    List<String> listed =
        call.get()
            .get("levels")
            .map(levels -> Level.listed(levels).stream().map(Level::label).toList())
            .orElse(inner);
    List<String> unlisted = inner.stream().filter(label -> !listed.contains(label)).toList();
    if (!unlisted.isEmpty()) {
      throw new InputException(
          written.source() + " leaves out " + Words.list(unlisted) + ". List every level.");
    }
    return listed.stream().filter(inner::contains).distinct().toList();
  }

  /** As in R, a number is a level's position and a text is its label. */
  private String reference(Syntax given, List<String> labels) {
    if (given instanceof Syntax.Quoted label && labels.contains(label.text())) {
      return label.text();
    }
    if (given instanceof Syntax.Literal place
        && place.value() >= 1
        && place.value() <= labels.size()) {
      return labels.get((int) place.value() - 1);
    }
    throw new InputException(
        written.source() + " needs as its ref one of " + Words.list(labels) + ", in quotes.");
  }
}
