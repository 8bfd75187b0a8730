package io.driftbound.linalg.internal;

import io.driftbound.linalg.Matrix;
import java.util.Arrays;

/** The inverse of a change of coordinates, which is neither symmetric nor well scaled. */
public final class Inverse {
  private Inverse() {}

  /** The inverse of a regular matrix, by Gauss–Jordan elimination on rows scaled to length 1. */
  public static Matrix of(Matrix matrix) {
    int d = matrix.rows();
    double[][] rows = new double[d][];
    for (int i = 0; i < d; i++) {
      double[] row = Arrays.copyOf(matrix.row(i), 2 * d);
      double length = Vectors.norm(row);
      row[d + i] = 1;
      rows[i] = Vectors.scaled(1 / length, row);
    }
    for (int k = 0; k < d; k++) {
      int best = k;
      for (int i = k + 1; i < d; i++) {
        best = Math.abs(rows[i][k]) > Math.abs(rows[best][k]) ? i : best;
      }
      double[] pivot = Vectors.scaled(1 / rows[best][k], rows[best]);
      rows[best] = rows[k];
      rows[k] = pivot;
      for (int i = 0; i < d; i++) {
        if (i != k && rows[i][k] != 0) {
          Vectors.addScaled(rows[i], -rows[i][k], pivot);
        }
      }
    }
    return Matrix.of(d, d, (i, j) -> rows[i][d + j]);
  }
}
