package io.driftbound.formula.internal;

import io.driftbound.expression.internal.Syntax;
import io.driftbound.failure.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A group term of a formula, such as {@code (x | g)}.
 *
 * @param columns the terms whose coefficients vary
 * @param by the variables whose combinations are the groups
 */
public record Bar(Terms columns, List<Syntax> by) {
  /** The grouping factor's name, as lme4 gives it. */
  public String group() {
    return by.stream().map(Syntax::source).collect(Collectors.joining(":"));
  }

  /**
   * A grouping variable without the calls that only make it a factor, since a group may have more
   * levels than a factor.
   */
  public static Syntax source(Syntax variable) {
    boolean wrapped =
        variable.calls("factor", "as.factor", "ordered", "as.ordered", "relevel")
            && !variable.parts().isEmpty()
            && !((Syntax.Call) variable).labels().contains("labels")
            && variable.parts().size() < 3;
    return wrapped ? source(variable.parts().get(0)) : variable;
  }

  /** The terms that one pair of brackets stands for, given the terms on the left of its bar. */
  static List<Bar> expand(Terms columns, boolean correlated, Syntax right) {
    List<Terms> parts = new ArrayList<>();
    if (correlated) {
      parts.add(columns);
    } else {
      if (columns.intercept()) {
        parts.add(columns.only(true, List.of()));
      }
      columns.products().forEach(product -> parts.add(columns.only(false, List.of(product))));
    }
    return groupings(right).stream()
        .flatMap(by -> parts.stream().map(part -> new Bar(part, by)))
        .toList();
  }

  private static List<List<Syntax>> groupings(Syntax syntax) {
    if (syntax instanceof Syntax.Group group) {
      return groupings(group.inner());
    }
    if (syntax instanceof Syntax.Call
        || (syntax instanceof Syntax.Name && !syntax.equals(Formula.DOT))) {
      return List.of(List.of(syntax));
    }
    if (!(syntax instanceof Syntax.Operation operation)
        || !Set.of("/", ":", "+").containsAll(operation.operators())) {
      throw new InputException(
          Formula.SUBJECT
              + " groups by "
              + syntax.source()
              + ". After '|', write a column, or columns joined by '/' or ':'.");
    }
    List<List<Syntax>> all = groupings(operation.operands().get(0));
    for (int i = 0; i < operation.operators().size(); i++) {
      all = combine(all, operation.operators().get(i), groupings(operation.operands().get(i + 1)));
      if (all.size() > Formula.MOST_COEFFICIENTS) {
        throw new InputException(Formula.SUBJECT + " has too many group terms.");
      }
    }
    return all;
  }

  /** As in lme4, a/b is a and b:a. */
  private static List<List<Syntax>> combine(
      List<List<Syntax>> left, String operator, List<List<Syntax>> right) {
    Stream<List<Syntax>> combined =
        switch (operator) {
          case ":" ->
              left.stream().flatMap(first -> right.stream().map(second -> joined(first, second)));
          case "/" ->
              Stream.concat(
                  left.stream(),
                  right.stream().map(inner -> joined(inner, left.get(left.size() - 1))));
          default -> Stream.concat(left.stream(), right.stream());
        };
    return combined.distinct().toList();
  }

  private static List<Syntax> joined(List<Syntax> first, List<Syntax> second) {
    return Stream.concat(first.stream(), second.stream()).distinct().toList();
  }
}
