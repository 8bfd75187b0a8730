package io.driftbound.formula.internal;

import io.driftbound.expression.internal.Syntax;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A formula with its operators multiplied out.
 *
 * @param products the variables of each term, both in the order in which R gives them
 * @param offsets what is added to the linear predictor with a coefficient of 1
 * @param written the names in the formula itself, as against those that a {@code .} brought
 * @param bars the group terms
 */
public record Terms(
    Syntax response,
    boolean intercept,
    List<List<Syntax>> products,
    List<Syntax> offsets,
    Set<String> written,
    List<Bar> bars) {

  static Stream<String> names(Syntax syntax) {
    return syntax
        .pieces()
        .flatMap(piece -> piece instanceof Syntax.Name name ? Stream.of(name.name()) : Stream.of());
  }

  /** The columns that are terms, or parts of them, only because a {@code .} brought them. */
  public List<String> unasked() {
    return variables().stream()
        .flatMap(Terms::names)
        .filter(name -> !written.contains(name))
        .toList();
  }

  /** The variables of all the terms, each once. */
  public List<Syntax> variables() {
    return products.stream().flatMap(List::stream).distinct().toList();
  }

  /**
   * Everything that is computed from a row: the response, the variables, the offsets and the
   * groups.
   */
  public List<Syntax> computed() {
    return Stream.concat(
            Stream.of(List.of(response), variables(), offsets),
            bars.stream()
                .flatMap(
                    bar ->
                        Stream.of(
                            bar.columns().variables(),
                            bar.by().stream().map(Bar::source).toList())))
        .flatMap(List::stream)
        .toList();
  }

  /** Other terms with the same response. */
  Terms only(boolean withIntercept, List<List<Syntax>> others) {
    return new Terms(response, withIntercept, others, List.of(), written, List.of());
  }

  /** The names that the model uses. One that is only subtracted is not among them. */
  public Set<String> used() {
    return computed().stream().flatMap(Terms::names).collect(Collectors.toSet());
  }

  /** The names that are only used as categories: in a factor, as groups, or beside a text. */
  public Set<String> labels() {
    Set<String> labels = new HashSet<>(used());
    Stream.of(List.of(response), variables(), offsets)
        .flatMap(List::stream)
        .flatMap(Terms::quantities)
        .forEach(labels::remove);
    bars.forEach(
        bar ->
            bar.columns().variables().stream().flatMap(Terms::quantities).forEach(labels::remove));
    return labels;
  }

  /** The names in a piece that may be wanted as numbers. */
  private static Stream<String> quantities(Syntax syntax) {
    if (syntax instanceof Syntax.Name name) {
      return Stream.of(name.name());
    }
    boolean ofLabels =
        syntax.calls("factor", "as.factor", "ordered", "as.ordered", "relevel", "interaction")
            || (syntax instanceof Syntax.Operation
                && syntax.parts().stream()
                    .flatMap(part -> part.calls("c") ? part.parts().stream() : Stream.of(part))
                    .anyMatch(Syntax.Quoted.class::isInstance));
    return syntax.parts().stream()
        .filter(part -> !(ofLabels && part instanceof Syntax.Name))
        .flatMap(Terms::quantities);
  }

  /**
   * R's rule for coding a factor in a term: its first level is left out if the rest of the term is
   * empty or lies within an earlier term.
   */
  public boolean hasMargin(int term, Syntax variable) {
    List<Syntax> rest = new ArrayList<>(products.get(term));
    rest.remove(variable);
    return rest.isEmpty()
        || products.subList(0, term).stream().anyMatch(earlier -> earlier.containsAll(rest));
  }
}
