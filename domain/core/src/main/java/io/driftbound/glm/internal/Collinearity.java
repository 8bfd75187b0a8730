package io.driftbound.glm.internal;

import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.remedy.internal.Argument;
import java.util.List;
import java.util.stream.IntStream;

/** Refuses a design in which some column is a linear combination of earlier ones. */
final class Collinearity {
  /** The share of a column's squared length that must be its own: a little above rounding. */
  private static final double TOLERANCE = 1e-13;

  private Collinearity() {}

  /** Sweeps XᵀX in column order, so that the first redundant column is the one named. */
  static void refuse(Matrix gram, List<String> names) {
    double[][] swept = gram.toArray();
    for (int k = 0; k < swept.length; k++) {
      double pivot = swept[k][k];
      if (!(pivot > TOLERANCE * gram.get(k, k))) {
        throw new InputException(message(gram, swept, k, names));
      }
      for (int i = 0; i < swept.length; i++) {
        if (i != k) {
          Vectors.addScaled(swept[i], -swept[i][k] / pivot, swept[k]);
        }
      }
      swept[k] = Vectors.scaled(1 / pivot, swept[k]);
    }
  }

  private static String message(Matrix gram, double[][] swept, int column, List<String> names) {
    List<String> others =
        IntStream.range(0, column)
            .filter(
                j ->
                    swept[j][column] * swept[j][column] * gram.get(j, j)
                        > 1e-10 * gram.get(column, column))
            .mapToObj(names::get)
            .toList();
    String fault =
        others.isEmpty()
            ? "is zero in every row"
            : "is collinear: it is a linear combination of " + Words.list(others);
    return "Column '"
        + names.get(column)
        + "' "
        + fault
        + ". With a flat prior there is then no posterior. Remove it from the formula, or give a"
        + " proper prior in place of "
        + Argument.PRIOR.of("flat", "brms")
        + ".";
  }
}
