package io.driftbound.expression.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Prints syntax and numbers as R does. */
public final class Deparser {
  private static final Set<String> UNSPACED = Set.of("^", "/", ":", "%%", "%/%");
  private static final Set<String> RESERVED =
      Set.of("if", "else", "repeat", "while", "function", "for", "in", "next", "break");
  private static final Pattern PLAIN_START = Pattern.compile("\\p{L}|\\.(?!\\d)");
  private static final MathContext DIGITS = new MathContext(15, RoundingMode.HALF_EVEN);

  private Deparser() {}

  static String text(Syntax syntax) {
    if (syntax instanceof Syntax.Literal literal) {
      return number(literal.value());
    } else if (syntax instanceof Syntax.Quoted quoted) {
      return quote(quoted.text(), "\"");
    } else if (syntax instanceof Syntax.Name name) {
      return name(name.name());
    } else if (syntax instanceof Syntax.Group group) {
      return "(" + text(group.inner()) + ")";
    } else if (syntax instanceof Syntax.Unary unary) {
      return unary.operator() + text(unary.operand());
    } else if (syntax instanceof Syntax.Operation operation) {
      return operation(operation);
    }
    Syntax.Call call = (Syntax.Call) syntax;
    return IntStream.range(0, call.arguments().size())
        .mapToObj(
            i ->
                (call.labels().get(i).isEmpty() ? "" : name(call.labels().get(i)) + " = ")
                    + text(call.arguments().get(i)))
        .collect(Collectors.joining(", ", call.prefix() + name(call.function()) + "(", ")"));
  }

  private static String operation(Syntax.Operation operation) {
    StringBuilder text = new StringBuilder(text(operation.operands().get(0)));
    for (int i = 0; i < operation.operators().size(); i++) {
      String operator = operation.operators().get(i);
      text.append(UNSPACED.contains(operator) ? operator : " " + operator + " ")
          .append(text(operation.operands().get(i + 1)));
    }
    return text.toString();
  }

  private static String name(String name) {
    boolean plain =
        PLAIN_START.matcher(name).lookingAt()
            && name.codePoints().allMatch(Tokens::isNamePart)
            && !RESERVED.contains(name);
    return plain ? name : quote(name, "`");
  }

  private static String quote(String text, String mark) {
    return mark + text.replace("\\", "\\\\").replace(mark, "\\" + mark) + mark;
  }

  /** A finite number to 15 digits, with an exponent only where that is shorter. */
  public static String number(double value) {
    BigDecimal rounded = new BigDecimal(value).round(DIGITS).stripTrailingZeros();
    String fixed = rounded.toPlainString();
    String scientific = String.format(Locale.ROOT, "%." + (rounded.precision() - 1) + "e", rounded);
    return fixed.length() <= scientific.length() ? fixed : scientific;
  }
}
