package io.driftbound.design.internal;

import io.driftbound.linalg.internal.Vectors;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * The B-splines of one degree on some knots. Beyond the boundary, each goes on as the polynomial
 * that it is just inside.
 *
 * @param knots ascending, with each boundary knot once more than the degree
 */
record BSplines(double[] knots, int degree) implements Serializable {
  /** Those with these knots, which lie strictly inside the boundary. */
  static BSplines of(double low, double[] inner, double high, int degree) {
    return new BSplines(
        Vectors.concatenated(
            List.of(Vectors.of(degree + 1, i -> low), inner, Vectors.of(degree + 1, i -> high))),
        degree);
  }

  int size() {
    return knots.length - degree - 1;
  }

  double low() {
    return knots[0];
  }

  double high() {
    return knots[knots.length - 1];
  }

  /** Each one's derivative of some order, by the recursion of Cox and de Boor. */
  double[] at(double x, int derivative) {
    int span = degree;
    while (span < size() - 1 && x >= knots[span + 1]) {
      span++;
    }
    double[] values = new double[size() + 1];
    values[span] = 1;
    for (int k = 1; k <= degree; k++) {
      boolean differentiate = k > degree - derivative;
      for (int i = span - k; i <= span; i++) {
        double rising = values[i] == 0 ? 0 : values[i] / (knots[i + k] - knots[i]);
        double falling = values[i + 1] == 0 ? 0 : values[i + 1] / (knots[i + k + 1] - knots[i + 1]);
        values[i] =
            differentiate
                ? k * (rising - falling)
                : (x - knots[i]) * rising + (knots[i + k + 1] - x) * falling;
      }
    }
    return Arrays.copyOf(values, size());
  }
}
