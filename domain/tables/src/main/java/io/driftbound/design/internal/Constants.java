package io.driftbound.design.internal;

import io.driftbound.expression.internal.Evaluator;
import io.driftbound.expression.internal.Syntax;
import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.formula.internal.Formula;
import io.driftbound.formula.internal.Vocabulary;
import io.driftbound.linalg.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** The arguments that are the same in every row, such as breaks, knots and levels. */
record Constants(ModelFrame frame) {
  private static final int LONGEST_SEQUENCE = 100_000;

  /** The values that a piece lists, such as {@code c("low", "high")} or {@code 1:3}. */
  List<Level> levels(Syntax syntax) {
    if (syntax instanceof Syntax.Quoted quoted) {
      return List.of(Level.of(quoted.text()));
    } else if (syntax.calls("c")) {
      return syntax.parts().stream().flatMap(item -> levels(item).stream()).toList();
    } else if (syntax instanceof Syntax.Name name && Truth.areLogical(List.of(name.name()))) {
      return List.of(Level.of(Truth.value(name.name()) == 1 ? "TRUE" : "FALSE"));
    }
    return Arrays.stream(numbers(syntax)).mapToObj(Level::of).toList();
  }

  List<String> labels(Syntax syntax) {
    return levels(syntax).stream().map(Level::label).toList();
  }

  /** The numbers that a piece lists. Arithmetic on them goes element by element. */
  double[] numbers(Syntax syntax) {
    Optional<double[]> known =
        frame
            .meaning(syntax, Meaning.Fixed.class)
            .map(Meaning.Fixed::values)
            .or(() -> Vocabulary.constant(syntax).map(value -> new double[] {value}));
    if (known.isPresent()) {
      return known.get().clone();
    } else if (syntax.calls("c")) {
      return Vectors.concatenated(syntax.parts().stream().map(this::numbers).toList());
    } else if (syntax.calls("seq")) {
      return sequence((Syntax.Call) syntax);
    } else if (syntax instanceof Syntax.Operation range && range.operators().equals(List.of(":"))) {
      double from = number(range.operands().get(0));
      double to = number(range.operands().get(1));
      return steps(syntax, from, to, to < from ? -1 : 1);
    }
    Map<Syntax, DoubleUnaryOperator> parts = new HashMap<>();
    int length = 1;
    for (Syntax part : syntax.parts()) {
      double[] values = numbers(part);
      if (values.length == 0) {
        return values;
      }
      parts.put(part, i -> values[(int) i % values.length]);
      length = Math.max(length, values.length);
    }
    DoubleUnaryOperator element =
        new Evaluator(Formula.SUBJECT, piece -> Optional.ofNullable(parts.get(piece)))
            .compile(syntax);
    return Vectors.of(length, element::applyAsDouble);
  }

  /** The one finite number that a piece is. */
  double number(Syntax syntax) {
    double[] values = numbers(syntax);
    if (values.length != 1 || !Double.isFinite(values[0])) {
      throw new InputException(
          Formula.SUBJECT + " has " + syntax.source() + " where one finite number is needed.");
    }
    return values[0];
  }

  /** A whole number from 1 up to the most coefficients that a model may have. */
  int count(CallArguments arguments, String name, Syntax syntax) {
    double value = number(syntax);
    if (value < 1 || value > Formula.MOST_COEFFICIENTS || value != Math.rint(value)) {
      throw arguments.fault(
          "its " + name + " must be a whole number from 1 to " + Formula.MOST_COEFFICIENTS);
    }
    return (int) value;
  }

  /** An argument that is TRUE or FALSE. */
  boolean flag(CallArguments arguments, String name, boolean otherwise) {
    return arguments.get(name).map(given -> number(given) != 0).orElse(otherwise);
  }

  /** An argument that is a text in quotes. */
  static Optional<String> text(CallArguments arguments, String name) {
    return arguments
        .get(name)
        .map(
            given -> {
              if (given instanceof Syntax.Quoted quoted) {
                return quoted.text();
              }
              throw arguments.fault("its " + name + " must be in quotes");
            });
  }

  private double[] sequence(Syntax.Call call) {
    List<String> labels = new ArrayList<>(call.labels());
    labels.replaceAll(label -> label.equals("from") ? "" : label);
    CallArguments arguments =
        CallArguments.of(
            new Syntax.Call(call.prefix(), "seq", call.arguments(), labels),
            "to",
            "by",
            "length.out");
    double from = number(arguments.first());
    double to = number(arguments.get("to").orElseThrow(() -> arguments.fault("it needs an end")));
    Optional<Syntax> length = arguments.get("length.out");
    return length.isPresent()
        ? evenly(from, to, count(arguments, "length.out", length.get()))
        : steps(call, from, to, arguments.get("by").map(this::number).orElse(to < from ? -1.0 : 1));
  }

  /** So many evenly spaced numbers, of which the first and the last are exactly those given. */
  static double[] evenly(double from, double to, int count) {
    return Vectors.of(
        count, i -> i == 0 ? from : i == count - 1 ? to : from + i * ((to - from) / (count - 1)));
  }

  private static double[] steps(Syntax written, double from, double to, double step) {
    double count = Math.floor((to - from) / step + 1e-10) + 1;
    if (!(count >= 1 && count <= LONGEST_SEQUENCE)) {
      throw new InputException(
          "%s has %s, which must reach its end in under %s steps."
              .formatted(Formula.SUBJECT, written.source(), Words.count(LONGEST_SEQUENCE)));
    }
    return Vectors.of(
        (int) count, i -> step > 0 ? Math.min(to, from + i * step) : Math.max(to, from + i * step));
  }
}
