package io.driftbound.formula.internal;

import io.driftbound.expression.internal.Evaluator;
import io.driftbound.expression.internal.Syntax;
import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The functions and constants that a formula may name, and what to write in place of others. */
public final class Vocabulary {
  private static final List<String> FUNCTIONS =
      Stream.of(
              List.of("factor", "as.factor", "ordered", "as.ordered", "relevel"),
              List.of("cut", "interaction", "as.Date", "as.character", "poly", "ns", "bs"),
              List.of("scale", "mean", "sd", "median", "quantile", "range"),
              List.of("offset", "cbind", "c", "seq"),
              Evaluator.functions())
          .flatMap(List::stream)
          .toList();

  private static final Set<String> SMOOTHS = Set.of("s", "te", "ti", "t2", "lo", "gp");

  /** R's names for functions of patsy and Bambi. */
  private static final Map<String, String> PYTHON =
      Map.of("C", "factor(%s)", "center", "scale(%s, scale = FALSE)", "standardize", "scale(%s)");

  /** Those that arithmetic alone does not have. A column of the same name comes first. */
  private static final Map<String, Double> CONSTANTS =
      Map.of("T", 1.0, "F", 0.0, "Inf", Double.POSITIVE_INFINITY, "NA", Double.NaN);

  private Vocabulary() {}

  /** The value of a piece, if it is one of the constants that only formulas have. */
  public static Optional<Double> constant(Syntax piece) {
    return piece instanceof Syntax.Name name
        ? Optional.ofNullable(CONSTANTS.get(name.name()))
        : Optional.empty();
  }

  static boolean isConstant(String name) {
    return Evaluator.isConstant(name) || CONSTANTS.containsKey(name);
  }

  /** Refuses the outermost call of a function that is not supported. */
  static void requireKnown(Syntax piece) {
    if (piece instanceof Syntax.Call call && !FUNCTIONS.contains(call.function())) {
      throw new InputException(
          "%s calls %s(), which is not supported. %s"
              .formatted(Formula.SUBJECT, call.function(), advice(call)));
    }
    piece.parts().forEach(Vocabulary::requireKnown);
  }

  private static String advice(Syntax.Call call) {
    String name = call.function();
    String first = call.arguments().isEmpty() ? "x" : call.arguments().get(0).source();
    if (SMOOTHS.contains(name)) {
      return "Penalised smooths are not fitted; for a spline, write ns(%s, df = 4)."
          .formatted(first);
    } else if (PYTHON.containsKey(name)) {
      return "Formulas are R's: write "
          + PYTHON.get(name).replace("%s", first)
          + (name.equals("C") && call.arguments().size() > 1
              ? ", and choose its first level with relevel()."
              : ".");
    } else if (name.startsWith("np.") && FUNCTIONS.contains(name.substring(3))) {
      return "Formulas are R's: write " + name.substring(3) + "(" + first + ").";
    }
    return name.equals("Q")
        ? "Formulas are R's: put `backticks` round an unusual name."
        : Words.suggestion(name, FUNCTIONS);
  }
}
