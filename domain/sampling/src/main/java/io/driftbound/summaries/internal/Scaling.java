package io.driftbound.summaries.internal;

import io.driftbound.linalg.internal.Vectors;
import java.util.function.ToDoubleFunction;

/** Rough units for many quantities, in which each is about standard normal in size. */
public record Scaling(double[] centres, double[] scales) {
  /** A normal law's sd over its mean deviation. */
  private static final double NORMAL = Math.sqrt(Math.PI / 2);

  /** Those that some draws suggest. A quantity that does not vary among them keeps its own. */
  public static Scaling of(double[][] rows) {
    int width = rows[0].length;
    double[] centres = Vectors.of(width, j -> average(rows, row -> row[j]));
    return new Scaling(
        centres,
        Vectors.of(
            width,
            j -> {
              double deviation = average(rows, row -> Math.abs(row[j] - centres[j]));
              return deviation > 0 ? NORMAL * deviation : 1;
            }));
  }

  private static double average(double[][] rows, ToDoubleFunction<double[]> quantity) {
    double sum = 0;
    int count = 0;
    for (double[] row : rows) {
      double one = quantity.applyAsDouble(row);
      if (Math.abs(one) < 1e70) {
        sum += one;
        count++;
      }
    }
    return sum / Math.max(1, count);
  }

  /** A draw in these units. */
  public double[] standard(double[] row) {
    double[] standard = new double[row.length];
    for (int j = 0; j < standard.length; j++) {
      standard[j] = (row[j] - centres[j]) / scales[j];
    }
    return standard;
  }

  /** One quantity in its own units again. */
  public double original(int j, double standard) {
    return centres[j] + scales[j] * standard;
  }
}
