package io.driftbound.formula.internal;

import io.driftbound.expression.internal.Syntax;
import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.remedy.internal.Remedy;
import java.text.Normalizer;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A model formula that has been parsed, and whose functions are known to be supported. */
public final class Formula {
  /** What an error calls the formula. */
  public static final String SUBJECT = Argument.FORMULA.toString();

  /** The most columns that a design matrix may have. */
  public static final int MOST_COEFFICIENTS = 500;

  static final Syntax DOT = new Syntax.Name(".");

  private final Syntax left;
  private final Syntax right;

  private Formula(Syntax left, Syntax right) {
    this.left = left;
    this.right = right;
  }

  /** Reads a formula, or says what is wrong with it. */
  public static Formula parse(String text) {
    String composed = Normalizer.normalize(Spacing.plain(text), Normalizer.Form.NFC);
    if (!composed.contains("~")
        || composed.strip().startsWith("~")
        || !(Syntax.parse(composed, SUBJECT) instanceof Syntax.Operation sides)
        || !sides.operators().equals(List.of("~"))) {
      throw new InputException(
          SUBJECT + " needs a response, one '~' and predictors, such as 'y ~ x + z'.");
    }
    Syntax left = sides.operands().get(0);
    if (left instanceof Syntax.Operation bar
        && bar.operators().contains("|")
        && bar.operands().get(1) instanceof Syntax.Call) {
      throw new InputException(
          SUBJECT
              + " adds terms to its response with '|', which is not supported. Write"
              + " cbind(successes, failures) for trials, and use "
              + Argument.WEIGHTS
              + " for weights.");
    }
    Vocabulary.requireKnown(sides);
    return new Formula(left, sides.operands().get(1));
  }

  /** A warning for each power that crosses terms where arithmetic was probably meant. */
  public List<String> warnings() {
    return outsideCalls(right)
        .filter(Formula::isIdlePower)
        .map(
            power ->
                ("Outside I(), '^' crosses terms, so %1$s is only %2$s. For the power, write"
                        + " I(%1$s).")
                    .formatted(power.source(), power.parts().get(0).source()))
        .distinct()
        .toList();
  }

  private static Stream<Syntax> outsideCalls(Syntax syntax) {
    return syntax instanceof Syntax.Call
        ? Stream.of()
        : Stream.concat(Stream.of(syntax), syntax.parts().stream().flatMap(Formula::outsideCalls));
  }

  /** Whether a piece is a power of what can only be one term. */
  private static boolean isIdlePower(Syntax piece) {
    return piece instanceof Syntax.Operation power
        && power.operators().equals(List.of("^"))
        && outsideCalls(power.operands().get(0))
            .noneMatch(
                part ->
                    part.equals(DOT)
                        || (part instanceof Syntax.Operation sum
                            && !Set.of("-", ":").containsAll(sum.operators())));
  }

  /**
   * The formula's terms on a table.
   *
   * @param reserved the columns that a {@code .} leaves out, besides those of the response and the
   *     groups
   */
  public Terms terms(List<String> header, Collection<String> reserved) {
    Set<String> known = new HashSet<>(header);
    Set<String> written = new HashSet<>();
    Stream.concat(Terms.names(left), Terms.names(right).filter(name -> !name.equals(".")))
        .forEach(
            name -> {
              if (!Vocabulary.isConstant(name)) {
                requireColumn(name, known, header);
              }
              written.add(name);
            });
    reserved.forEach(name -> requireColumn(name, known, header));
    Set<String> others = new LinkedHashSet<>(header);
    Terms.names(left).forEach(others::remove);
    reserved.forEach(others::remove);
    Terms terms = new TermAlgebra(List.copyOf(others)).expand(left, right, written);
    for (Syntax variable : terms.computed()) {
      if (variable instanceof Syntax.Name name) {
        requireColumn(name.name(), known, header);
      }
    }
    List<String> groups =
        terms.bars().stream().flatMap(bar -> bar.by().stream()).flatMap(Terms::names).toList();
    return others.removeAll(groups)
        ? new TermAlgebra(List.copyOf(others)).expand(left, right, written)
        : terms;
  }

  private static void requireColumn(String name, Set<String> known, List<String> header) {
    if (!known.contains(name)) {
      String advice = Words.suggestion(name, header);
      boolean unquoted =
          header.stream()
              .anyMatch(
                  column ->
                      column.contains(name) && new Syntax.Name(column).source().startsWith("`"));
      throw new InputException(
          "The data have no column '"
              + name
              + "'. "
              + advice
              + (unquoted ? " Put `backticks` round a name with spaces or punctuation." : "")
              + (advice.endsWith("?")
                  ? ""
                  : Remedy.aside(
                      " If that is not the header, set "
                          + Argument.SKIP
                          + " or "
                          + Argument.DELIMITER
                          + ".")));
    }
  }
}
