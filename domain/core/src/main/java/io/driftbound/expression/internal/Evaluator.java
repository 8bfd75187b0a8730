package io.driftbound.expression.internal;

import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** Turns arithmetic into a function of one number: a variable's value, or the index of a row. */
public final class Evaluator {
  private final String subject;
  private final Bindings bindings;

  /** What names mean. It is asked about every piece, and so may add functions of its own. */
  @FunctionalInterface
  public interface Bindings {
    /** The value of a piece, or nothing to leave it to the evaluator. */
    Optional<DoubleUnaryOperator> meaning(Syntax piece);
  }

  /**
   * An evaluator for one set of names.
   *
   * @param subject what to call the text at the start of an error's sentence
   */
  public Evaluator(String subject, Bindings bindings) {
    this.subject = subject;
    this.bindings = bindings;
  }

  /** The functions that need no bindings. */
  public static List<String> functions() {
    return Arithmetic.FUNCTIONS;
  }

  /** Whether a name has a value even where nothing binds it. */
  public static boolean isConstant(String name) {
    return Arithmetic.CONSTANTS.containsKey(name);
  }

  /** Whether R would hold the value as TRUE or FALSE. */
  public static boolean isLogical(Syntax syntax) {
    if (syntax instanceof Syntax.Operation operation) {
      String operator = operation.operators().get(0);
      return Arithmetic.relation(operator) != null || operator.equals("%in%");
    } else if (syntax instanceof Syntax.Unary unary) {
      return unary.operator().equals("!");
    }
    List<Syntax> parts = syntax.parts();
    if (syntax.calls("ifelse")) {
      return parts.size() == 3 && isLogical(parts.get(1)) && isLogical(parts.get(2));
    }
    return syntax.calls("is.na")
        || (syntax instanceof Syntax.Name name && Set.of("TRUE", "FALSE").contains(name.name()))
        || (!syntax.bare().equals(syntax) && isLogical(syntax.bare()));
  }

  /** The function that a piece stands for, which any thread may call. */
  public DoubleUnaryOperator compile(Syntax syntax) {
    Optional<DoubleUnaryOperator> bound = bindings.meaning(syntax);
    if (bound.isPresent()) {
      return bound.get();
    } else if (syntax instanceof Syntax.Literal literal) {
      double value = literal.value();
      return x -> value;
    } else if (syntax instanceof Syntax.Name name && isConstant(name.name())) {
      double value = Objects.requireNonNull(Arithmetic.CONSTANTS.get(name.name()));
      return x -> value;
    } else if (syntax instanceof Syntax.Group group) {
      return compile(group.inner());
    } else if (syntax instanceof Syntax.Unary unary) {
      return unary(unary.operator(), compile(unary.operand()));
    } else if (syntax instanceof Syntax.Operation operation) {
      return fold(
          operation.operands(), operation.operators().stream().map(this::operator).toList());
    } else if (syntax instanceof Syntax.Call call) {
      return call(call);
    }
    throw new InputException(subject + " has " + syntax.source() + " where a number is needed.");
  }

  private static DoubleUnaryOperator unary(String operator, DoubleUnaryOperator f) {
    return switch (operator) {
      case "-" -> x -> -f.applyAsDouble(x);
      case "!" -> x -> 1 - Math.abs(Math.signum(f.applyAsDouble(x)));
      default -> f;
    };
  }

  private DoubleBinaryOperator operator(String symbol) {
    DoubleBinaryOperator operator = Arithmetic.operator(symbol);
    if (operator == null) {
      throw new InputException(
          subject + " uses '" + symbol + "' in arithmetic, which is not supported.");
    }
    return operator;
  }

  private DoubleUnaryOperator fold(List<Syntax> operands, List<DoubleBinaryOperator> operators) {
    DoubleUnaryOperator[] terms =
        operands.stream().map(this::compile).toArray(DoubleUnaryOperator[]::new);
    DoubleBinaryOperator[] steps = operators.toArray(DoubleBinaryOperator[]::new);
    return x -> {
      double value = terms[0].applyAsDouble(x);
      for (int i = 0; i < steps.length; i++) {
        value = steps[i].applyAsDouble(value, terms[i + 1].applyAsDouble(x));
      }
      return value;
    };
  }

  private DoubleUnaryOperator call(Syntax.Call call) {
    String name = call.function();
    List<Syntax> arguments = call.arguments();
    if (!Arithmetic.FUNCTIONS.contains(name)) {
      throw new InputException(
          subject
              + " calls "
              + name
              + "(), which is not supported here. "
              + Words.suggestion(name, Arithmetic.FUNCTIONS));
    }
    if (name.equals("log")
        && List.of(List.of("", ""), List.of("", "base")).contains(call.labels())) {
      return fold(arguments, List.of((a, base) -> Math.log(a) / Math.log(base)));
    }
    boolean unlabelled = call.labels().stream().allMatch(String::isEmpty);
    DoubleBinaryOperator reduction = Arithmetic.reduction(name);
    DoubleUnaryOperator result = null;
    if (reduction != null && arguments.size() > 1) {
      result = fold(arguments, Collections.nCopies(arguments.size() - 1, reduction));
    } else if (name.equals("ifelse") && arguments.size() == 3) {
      result = choice(arguments);
    } else if (arguments.size() == 1) {
      result = Arithmetic.function(name, compile(arguments.get(0)));
    }
    if (result == null || !unlabelled) {
      throw new InputException(
          subject + " gives " + name + "() the wrong arguments, in " + call.source() + ".");
    }
    return result;
  }

  private DoubleUnaryOperator choice(List<Syntax> arguments) {
    DoubleUnaryOperator test = compile(arguments.get(0));
    DoubleUnaryOperator yes = compile(arguments.get(1));
    DoubleUnaryOperator no = compile(arguments.get(2));
    return x -> {
      double truth = test.applyAsDouble(x);
      return Double.isNaN(truth) ? truth : (truth != 0 ? yes : no).applyAsDouble(x);
    };
  }
}
