package io.driftbound.expression.internal;

import io.driftbound.failure.InputException;
import java.util.ArrayList;
import java.util.List;

/** Reads tokens into syntax, with R's precedence. */
final class Parser {
  private static final int MOST_NESTING = 50;

  private static final int COMPARISON = 4;
  private static final int SIGN = 9;

  private final Tokens tokens;
  private int nesting;

  Parser(Tokens tokens) {
    this.tokens = tokens;
  }

  /** How tightly an operator between two operands binds, or 0 if it is not one. */
  private static int precedence(String symbol) {
    return switch (symbol) {
      case "~" -> 1;
      case "|", "||" -> 2;
      case "&", "&&" -> 3;
      case "<", ">", "<=", ">=", "==", "!=" -> COMPARISON;
      case "+", "-" -> 5;
      case "*", "/" -> 6;
      case ":" -> 8;
      default -> symbol.startsWith("%") ? 7 : 0;
    };
  }

  Syntax whole() {
    Syntax whole = expression(1);
    if (tokens.kind() != Tokens.Kind.END) {
      throw tokens.symbol().equals(")") ? tokens.error("has a ')' with no '('", "") : unexpected();
    }
    return whole;
  }

  /** Reads for as long as the operators bind at least so tightly. */
  private Syntax expression(int loosest) {
    Syntax left = operand();
    while (precedence(tokens.symbol()) >= loosest) {
      int level = precedence(tokens.symbol());
      List<Syntax> operands = new ArrayList<>(List.of(left));
      List<String> operators = new ArrayList<>();
      while (precedence(tokens.symbol()) == level) {
        if (level == COMPARISON && !operators.isEmpty()) {
          throw tokens.error("chains two comparisons", "Join them with '&'.");
        }
        operators.add(tokens.take());
        operands.add(expression(level + 1));
      }
      left = new Syntax.Operation(List.copyOf(operands), List.copyOf(operators));
    }
    return left;
  }

  private Syntax operand() {
    String symbol = tokens.symbol();
    if (symbol.equals("-") || symbol.equals("+") || symbol.equals("!")) {
      return new Syntax.Unary(tokens.take(), nested(symbol.equals("!") ? COMPARISON : SIGN));
    }
    Syntax base = atom();
    return tokens.accept("^")
        ? new Syntax.Operation(List.of(base, nested(SIGN)), List.of("^"))
        : base;
  }

  private Syntax nested(int loosest) {
    if (++nesting > MOST_NESTING) {
      throw tokens.error("nests more than " + MOST_NESTING + " levels deep", "Simplify it.");
    }
    Syntax inner = expression(loosest);
    nesting--;
    return inner;
  }

  private Syntax atom() {
    if (tokens.accept("(")) {
      Syntax inner = nested(1);
      close();
      return new Syntax.Group(inner);
    }
    return switch (tokens.kind()) {
      case NUMBER -> number();
      case QUOTED -> new Syntax.Quoted(tokens.take());
      case NAME -> named();
      case SYMBOL, END -> throw tokens.error("lacks a name or a number", "");
    };
  }

  private Syntax named() {
    String name = tokens.take();
    if (!tokens.accept("::")) {
      return tokens.accept("(") ? call("", name) : new Syntax.Name(name);
    }
    String function = tokens.kind() == Tokens.Kind.NAME ? tokens.take() : "";
    if (function.isEmpty() || !tokens.accept("(")) {
      throw tokens.error("lacks a call after '::'", "");
    }
    return call(name + "::", function);
  }

  private Syntax number() {
    double value = Double.parseDouble(tokens.take());
    if (Double.isInfinite(value)) {
      throw tokens.error("has too large a number, which stops", "");
    }
    return new Syntax.Literal(value);
  }

  private Syntax call(String prefix, String function) {
    List<Syntax> arguments = new ArrayList<>();
    List<String> labels = new ArrayList<>();
    boolean more = !tokens.symbol().equals(")");
    while (more) {
      Syntax argument = nested(1);
      if (argument instanceof Syntax.Name label && tokens.accept("=")) {
        labels.add(label.name());
        arguments.add(nested(1));
      } else {
        labels.add("");
        arguments.add(argument);
      }
      more = tokens.accept(",");
    }
    close();
    return new Syntax.Call(prefix, function, List.copyOf(arguments), List.copyOf(labels));
  }

  private void close() {
    if (!tokens.accept(")")) {
      throw tokens.kind() == Tokens.Kind.END ? tokens.error("lacks a ')'", "") : unexpected();
    }
  }

  private InputException unexpected() {
    return tokens.kind() == Tokens.Kind.SYMBOL
        ? tokens.error("has a misplaced '" + tokens.symbol() + "'", "")
        : tokens.error(
            "lacks an operator",
            "Write a product with '*', and put `backticks` round a name that has a space or"
                + " starts with a digit.");
  }
}
