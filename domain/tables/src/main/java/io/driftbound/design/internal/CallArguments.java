package io.driftbound.design.internal;

import io.driftbound.expression.internal.Syntax;
import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.formula.internal.Formula;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** The arguments of a call, matched to its parameters by name and then by position. */
final class CallArguments {
  private final Syntax.Call call;
  private final List<String> parameters;
  private final Map<String, Syntax> given = new HashMap<>();

  private CallArguments(Syntax.Call call, List<String> parameters, boolean byPosition) {
    this.call = call;
    this.parameters = parameters;
    if (call.arguments().isEmpty() || !Set.of("", "x").contains(call.labels().get(0))) {
      throw wrong();
    }
    Iterator<String> unnamed =
        parameters.stream().filter(name -> byPosition && !call.labels().contains(name)).iterator();
    for (int i = 1; i < call.arguments().size(); i++) {
      String label = call.labels().get(i);
      String name = label.isEmpty() && unnamed.hasNext() ? unnamed.next() : label;
      if (!parameters.contains(name) || given.put(name, call.arguments().get(i)) != null) {
        throw wrong();
      }
    }
  }

  /** The arguments of a function of a column and these optional parameters. */
  static CallArguments of(Syntax.Call call, String... parameters) {
    return new CallArguments(call, List.of(parameters), true);
  }

  /** As {@link #of}, where the parameters can only be given by name. */
  static CallArguments named(Syntax.Call call, String... parameters) {
    return new CallArguments(call, List.of(parameters), false);
  }

  /** Those of a function of any number of columns, without the columns after the first. */
  static CallArguments variadic(Syntax.Call call, String... parameters) {
    List<Integer> kept =
        IntStream.range(0, call.arguments().size())
            .filter(i -> i == 0 || !call.labels().get(i).isEmpty())
            .boxed()
            .toList();
    return named(
        new Syntax.Call(
            call.prefix(),
            call.function(),
            kept.stream().map(call.arguments()::get).toList(),
            kept.stream().map(call.labels()::get).toList()),
        parameters);
  }

  /** The arguments of a call that have no name, or are called x. */
  static List<Syntax> unnamed(Syntax.Call call) {
    return IntStream.range(0, call.arguments().size())
        .filter(i -> Set.of("", "x").contains(call.labels().get(i)))
        .mapToObj(call.arguments()::get)
        .toList();
  }

  Syntax first() {
    return call.arguments().get(0);
  }

  Optional<Syntax> get(String parameter) {
    return Optional.ofNullable(given.get(parameter));
  }

  /** The error for arguments that are all known, but whose values will not do. */
  InputException fault(String reason) {
    return new InputException(Formula.SUBJECT + " has " + call.source() + ", but " + reason + ".");
  }

  InputException wrong() {
    return new InputException(
        Formula.SUBJECT
            + " has "
            + call.source()
            + ", but "
            + call.function()
            + "() here takes one column"
            + (parameters.isEmpty() ? "." : " and then only " + Words.list(parameters) + ".")
            + (Set.of("min", "max").contains(call.function())
                ? " To compare row by row, use p" + call.function() + "()."
                : ""));
  }
}
