package io.driftbound.expression.internal;

import io.driftbound.failure.InputException;
import java.io.Serializable;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** Arithmetic as R writes it, such as {@code -x^2 / 2 + log1p(exp(x))}. */
public final class Expression implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final String SUBJECT = "The expression";

  private final Syntax syntax;

  private Expression(Syntax syntax) {
    this.syntax = syntax;
  }

  /** Reads an expression, or says where it goes wrong. */
  public static Expression parse(String text) {
    return new Expression(Syntax.parse(text, SUBJECT));
  }

  /** The expression as a function of its only variable, which any thread may call. */
  public DoubleUnaryOperator asFunctionOf(String variable) {
    return new Evaluator(SUBJECT, piece -> meaning(piece, variable)).compile(syntax);
  }

  private static Optional<DoubleUnaryOperator> meaning(Syntax piece, String variable) {
    if (!(piece instanceof Syntax.Name name)) {
      return Optional.empty();
    }
    if (name.name().equals(variable)) {
      return Optional.of(x -> x);
    }
    if (Evaluator.isConstant(name.name())) {
      return Optional.empty();
    }
    throw new InputException(
        SUBJECT + " uses '" + name.name() + "', but its only variable is '" + variable + "'.");
  }

  @Override
  public String toString() {
    return syntax.source();
  }
}
