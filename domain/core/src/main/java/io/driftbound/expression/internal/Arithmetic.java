package io.driftbound.expression.internal;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * R's operators and functions on single numbers. Truth is 1 or 0. NaN is R's NA: it spreads, except
 * where the result would be the same whatever it stood for.
 */
final class Arithmetic {
  static final Map<String, Double> CONSTANTS = Map.of("pi", Math.PI, "TRUE", 1.0, "FALSE", 0.0);

  /** The names that {@link #function} and {@link #reduction} know. */
  static final List<String> FUNCTIONS =
      List.of(
          "exp",
          "expm1",
          "log",
          "log1p",
          "log2",
          "log10",
          "sqrt",
          "abs",
          "sign",
          "sin",
          "cos",
          "tan",
          "atan",
          "sinh",
          "cosh",
          "tanh",
          "floor",
          "ceiling",
          "round",
          "trunc",
          "min",
          "max",
          "pmin",
          "pmax",
          "ifelse",
          "I",
          "is.na",
          "as.numeric",
          "as.integer");

  private Arithmetic() {}

  /** The function of one number with this name, applied to another function. */
  static @Nullable DoubleUnaryOperator function(String name, DoubleUnaryOperator f) {
    return switch (name) {
      case "I", "as.numeric" -> f;
      case "exp" -> x -> Math.exp(f.applyAsDouble(x));
      case "expm1" -> x -> Math.expm1(f.applyAsDouble(x));
      case "log" -> x -> Math.log(f.applyAsDouble(x));
      case "log1p" -> x -> Math.log1p(f.applyAsDouble(x));
      case "log2" -> x -> Math.log(f.applyAsDouble(x)) / Math.log(2);
      case "log10" -> x -> Math.log10(f.applyAsDouble(x));
      case "sqrt" -> x -> Math.sqrt(f.applyAsDouble(x));
      case "abs" -> x -> Math.abs(f.applyAsDouble(x));
      case "sign" -> x -> Math.signum(f.applyAsDouble(x));
      case "sin" -> x -> Math.sin(f.applyAsDouble(x));
      case "cos" -> x -> Math.cos(f.applyAsDouble(x));
      case "tan" -> x -> Math.tan(f.applyAsDouble(x));
      case "atan" -> x -> Math.atan(f.applyAsDouble(x));
      case "sinh" -> x -> Math.sinh(f.applyAsDouble(x));
      case "cosh" -> x -> Math.cosh(f.applyAsDouble(x));
      case "tanh" -> x -> Math.tanh(f.applyAsDouble(x));
      case "floor" -> x -> Math.floor(f.applyAsDouble(x));
      case "ceiling" -> x -> Math.ceil(f.applyAsDouble(x));
      case "round" -> x -> Math.rint(f.applyAsDouble(x));
      case "trunc", "as.integer" -> x -> truncated(f.applyAsDouble(x));
      case "is.na" -> x -> Double.isNaN(f.applyAsDouble(x)) ? 1 : 0;
      default -> null;
    };
  }

  private static double truncated(double value) {
    return value < 0 ? Math.ceil(value) : Math.floor(value);
  }

  /** The function of two or more numbers with this name. */
  static @Nullable DoubleBinaryOperator reduction(String name) {
    return switch (name) {
      case "min", "pmin" -> Math::min;
      case "max", "pmax" -> Math::max;
      default -> null;
    };
  }

  /** The operator with this symbol. */
  static @Nullable DoubleBinaryOperator operator(String symbol) {
    return switch (symbol) {
      case "+" -> (a, b) -> a + b;
      case "-" -> (a, b) -> a - b;
      case "*" -> (a, b) -> a * b;
      case "/" -> (a, b) -> a / b;
      case "^" -> (a, b) -> b == 2 ? a * a : a == 1 ? 1 : Math.pow(a, b);
      case "%%" -> (a, b) -> a - b * Math.floor(a / b);
      case "%/%" -> (a, b) -> Math.floor(a / b);
      default -> relation(symbol);
    };
  }

  /** The operator with this symbol, if its value is true or false. */
  static @Nullable DoubleBinaryOperator relation(String symbol) {
    return switch (symbol) {
      case "<" -> (a, b) -> truth(a < b, a, b);
      case ">" -> (a, b) -> truth(a > b, a, b);
      case "<=" -> (a, b) -> truth(a <= b, a, b);
      case ">=" -> (a, b) -> truth(a >= b, a, b);
      case "==" -> (a, b) -> truth(a == b, a, b);
      case "!=" -> (a, b) -> truth(a != b, a, b);
      case "&" -> (a, b) -> a == 0 || b == 0 ? 0 : truth(true, a, b);
      case "|" -> (a, b) -> Math.abs(a) > 0 || Math.abs(b) > 0 ? 1 : truth(false, a, b);
      default -> null;
    };
  }

  private static double truth(boolean holds, double a, double b) {
    if (Double.isNaN(a) || Double.isNaN(b)) {
      return Double.NaN;
    }
    return holds ? 1 : 0;
  }
}
