package io.driftbound.expression.internal;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/** A parsed piece of R. Its depth is limited, however long it is, so recursion on it is safe. */
public sealed interface Syntax extends Serializable {

  /** A number. */
  record Literal(double value) implements Syntax {}

  /** Text in quotes. */
  record Quoted(String text) implements Syntax {}

  /** A name, without its backticks. */
  record Name(String name) implements Syntax {}

  /** Something in parentheses. */
  record Group(Syntax inner) implements Syntax {}

  /** A sign or a negation. */
  record Unary(String operator, Syntax operand) implements Syntax {}

  /** Operands joined from the left by operators of one precedence. */
  record Operation(List<Syntax> operands, List<String> operators) implements Syntax {}

  /**
   * A call of a function.
   *
   * @param prefix the package before the function's name, with its colons, or nothing
   * @param labels each argument's name, which is empty if it has none
   */
  record Call(String prefix, String function, List<Syntax> arguments, List<String> labels)
      implements Syntax {}

  /**
   * Reads some R.
   *
   * @param subject what to call the text at the start of an error's sentence
   */
  static Syntax parse(String text, String subject) {
    return new Parser(new Tokens(text, subject)).whole();
  }

  /** The pieces directly inside this one. */
  default List<Syntax> parts() {
    if (this instanceof Group group) {
      return List.of(group.inner());
    } else if (this instanceof Unary unary) {
      return List.of(unary.operand());
    } else if (this instanceof Operation operation) {
      return operation.operands();
    }
    return this instanceof Call call ? call.arguments() : List.of();
  }

  /** Whether this is a call of one of these functions. */
  default boolean calls(String... functions) {
    return this instanceof Call call && List.of(functions).contains(call.function());
  }

  /** This piece without any parentheses or {@code I()} round it. */
  default Syntax bare() {
    return (this instanceof Group || calls("I")) && parts().size() == 1
        ? parts().get(0).bare()
        : this;
  }

  /** This piece and all those inside it, each after its own parts. */
  default Stream<Syntax> pieces() {
    return Stream.concat(parts().stream().flatMap(Syntax::pieces), Stream.of(this));
  }

  /** The text as R would print it, which is how R names a coefficient. */
  default String source() {
    return Deparser.text(this);
  }
}
