package io.driftbound.formula.internal;

import io.driftbound.expression.internal.Syntax;
import io.driftbound.failure.InputException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Wilkinson and Rogers's operators on sets of terms. A term is a set of numbered variables. */
final class TermAlgebra {
  /** Room for terms that are later subtracted, short of what would take long to multiply out. */
  private static final int MOST_TERMS = 10_000;

  private static final int MOST_PRODUCTS = 1_000_000;

  private final List<String> dot;
  private final List<Syntax> variables = new ArrayList<>();
  private final Map<Syntax, Integer> numbers = new HashMap<>();
  private boolean intercept = true;
  private boolean subtracting;
  private long products;
  private final List<Syntax.Operation> bars = new ArrayList<>();

  TermAlgebra(List<String> dot) {
    this.dot = dot;
  }

  Terms expand(Syntax response, Syntax right, Set<String> written) {
    Set<BitSet> responseAlone = variable(response);
    Set<BitSet> terms = sum(right);
    terms.removeAll(responseAlone);
    List<List<Syntax>> kept = new ArrayList<>();
    List<Syntax> offsets = new ArrayList<>();
    for (BitSet term : terms) {
      List<Syntax> product = term.stream().mapToObj(variables::get).toList();
      if (product.stream().noneMatch(TermAlgebra::isOffset)) {
        kept.add(product);
      } else if (product.size() == 1 && product.get(0).parts().size() == 1) {
        offsets.add(product.get(0).parts().get(0));
      } else {
        throw misplacedOffset();
      }
    }
    if (offsets.size() != variables.stream().filter(TermAlgebra::isOffset).count()) {
      throw misplacedOffset();
    }
    if (kept.size() + (intercept ? 1 : 0) > Formula.MOST_COEFFICIENTS) {
      throw tooMany();
    }
    if (kept.isEmpty() && !intercept) {
      throw new InputException(Formula.SUBJECT + " leaves no coefficient to fit.");
    }
    kept.sort(Comparator.comparingInt(List::size));
    return new Terms(
        response,
        intercept,
        List.copyOf(kept),
        List.copyOf(offsets),
        written,
        bars.stream().flatMap(bar -> expand(response, bar, written).stream()).toList());
  }

  private List<Bar> expand(Syntax response, Syntax.Operation bar, Set<String> written) {
    Terms columns = new TermAlgebra(dot).expand(response, bar.operands().get(0), written);
    if (bar.operands().size() > 2 || !columns.bars().isEmpty() || !columns.offsets().isEmpty()) {
      throw new InputException(
          Formula.SUBJECT
              + " has ("
              + bar.source()
              + "). A group term has one bar and no offset, as in (x | g).");
    }
    return Bar.expand(columns, bar.operators().get(0).equals("|"), bar.operands().get(1));
  }

  /** The terms of a sum, with the group terms among them set aside. */
  private Set<BitSet> sum(Syntax syntax) {
    if (syntax instanceof Syntax.Group group) {
      if (group.inner() instanceof Syntax.Operation bar && isBar(bar)) {
        bars.add(bar);
        return new LinkedHashSet<>();
      }
      return sum(group.inner());
    }
    if (!(syntax instanceof Syntax.Operation operation)
        || !Set.of("+", "-").containsAll(operation.operators())) {
      return terms(syntax);
    }
    Set<BitSet> terms = sum(operation.operands().get(0));
    for (int i = 0; i < operation.operators().size(); i++) {
      Syntax next = operation.operands().get(i + 1);
      terms =
          operation.operators().get(i).equals("+")
              ? addAll(terms, sum(next))
              : apply(terms, "-", next);
    }
    return terms;
  }

  private static boolean isBar(Syntax.Operation operation) {
    return Set.of("|", "||").containsAll(operation.operators());
  }

  private static boolean isOffset(Syntax variable) {
    return variable instanceof Syntax.Call call && call.function().equals("offset");
  }

  private static InputException misplacedOffset() {
    return new InputException(
        Formula.SUBJECT + " must add an offset as a term of its own, as in '+ offset(log(n))'.");
  }

  private static InputException tooMany() {
    return new InputException(
        Formula.SUBJECT
            + " has more terms than the limit of "
            + Formula.MOST_COEFFICIENTS
            + " coefficients. Name fewer columns or interactions.");
  }

  private Set<BitSet> terms(Syntax syntax) {
    if (syntax instanceof Syntax.Group group) {
      return terms(group.inner());
    } else if (syntax instanceof Syntax.Operation operation) {
      Set<BitSet> terms = terms(operation.operands().get(0));
      for (int i = 0; i < operation.operators().size(); i++) {
        terms = apply(terms, operation.operators().get(i), operation.operands().get(i + 1));
      }
      return terms;
    } else if (syntax instanceof Syntax.Unary unary) {
      return apply(new LinkedHashSet<>(), unary.operator(), unary.operand());
    } else if (syntax instanceof Syntax.Literal literal
        && (literal.value() == 0 || literal.value() == 1)) {
      intercept = (literal.value() == 1) != subtracting;
      return new LinkedHashSet<>();
    } else if (syntax.equals(Formula.DOT)) {
      Set<BitSet> terms = new LinkedHashSet<>();
      dot.forEach(name -> addAll(terms, variable(new Syntax.Name(name))));
      return terms;
    } else if (syntax instanceof Syntax.Name || syntax instanceof Syntax.Call) {
      return variable(syntax);
    }
    throw new InputException(
        Formula.SUBJECT
            + " has "
            + syntax.source()
            + " as a term. Put arithmetic inside I(), and `backticks` round an unusual name.");
  }

  private Set<BitSet> variable(Syntax syntax) {
    if (numbers.putIfAbsent(syntax, variables.size()) == null) {
      variables.add(syntax);
    }
    BitSet term = new BitSet();
    term.set(Objects.requireNonNull(numbers.get(syntax)));
    return new LinkedHashSet<>(List.of(term));
  }

  /** The result of an operator, for which the left operand may be changed. */
  private Set<BitSet> apply(Set<BitSet> left, String operator, Syntax right) {
    return switch (operator) {
      case "+" -> addAll(left, terms(right));
      case "-" -> {
        subtracting = !subtracting;
        left.removeAll(terms(right));
        subtracting = !subtracting;
        yield left;
      }
      case ":" -> interact(left, terms(right));
      case "*" -> {
        Set<BitSet> others = terms(right);
        Set<BitSet> both = interact(left, others);
        yield addAll(addAll(left, others), both);
      }
      case "/" -> addAll(left, interact(whole(left), terms(right)));
      case "%in%" -> interact(left, whole(terms(right)));
      case "^" -> power(left, right);
      case "|", "||" ->
          throw new InputException(
              Formula.SUBJECT
                  + " must add a group term in brackets of its own, as in 'y ~ x + (1 | "
                  + right.source()
                  + ")'.");
      default ->
          throw new InputException(
              Formula.SUBJECT + " uses '" + operator + "' on terms. Put a condition inside I().");
    };
  }

  private Set<BitSet> power(Set<BitSet> base, Syntax exponent) {
    if (!(exponent instanceof Syntax.Literal literal)
        || literal.value() < 1
        || literal.value() != Math.rint(literal.value())) {
      throw new InputException(
          Formula.SUBJECT
              + " raises terms to the power "
              + exponent.source()
              + ", which is not a whole number from 1 up. Put arithmetic inside I().");
    }
    Set<BitSet> terms = base;
    for (int i = 1; i < Math.min(literal.value(), base.size() + 1); i++) {
      terms = interact(base, terms);
    }
    return terms;
  }

  private static Set<BitSet> whole(Set<BitSet> terms) {
    BitSet all = new BitSet();
    terms.forEach(all::or);
    return Set.of(all);
  }

  private Set<BitSet> interact(Set<BitSet> left, Set<BitSet> right) {
    products += (long) left.size() * right.size();
    if (products > MOST_PRODUCTS) {
      throw tooMany();
    }
    Set<BitSet> terms = new LinkedHashSet<>();
    for (BitSet first : left) {
      for (BitSet second : right) {
        BitSet both = (BitSet) first.clone();
        both.or(second);
        addAll(terms, Set.of(both));
      }
    }
    return terms;
  }

  private static Set<BitSet> addAll(Set<BitSet> terms, Set<BitSet> more) {
    terms.addAll(more);
    if (terms.size() > MOST_TERMS) {
      throw tooMany();
    }
    return terms;
  }
}
