package io.driftbound.groups.internal;

import io.driftbound.linalg.internal.Vectors;
import io.driftbound.rows.RowKernel;
import java.util.Arrays;

/**
 * The lower triangle of a symmetric matrix, each of whose rows is held from its first entry that is
 * not 0. Its Cholesky factor fits in the same place. Nested factors leave it nearly diagonal, and
 * crossed ones fill it, when the kernel does the work.
 */
final class Skyline {
  private static final int TILE = 16;

  /** How many times as fast the kernel multiplies as a plain loop does. */
  private static final double KERNEL_GAIN = 8;

  private final int[] first;
  private final double[][] rows;
  private final boolean full;

  /** The matrix of zeros, whose rows may be other than 0 from these columns on. */
  Skyline(int[] envelope) {
    this.full = envelope.length > 4 * TILE && fullWork(envelope) < sparseWork(envelope);
    this.first = full ? new int[envelope.length] : envelope;
    this.rows = new double[first.length][];
    Arrays.setAll(rows, i -> new double[i + 1 - first[i]]);
  }

  private Skyline(Skyline other, double factor) {
    this.full = other.full;
    this.first = other.first;
    this.rows = new double[first.length][];
    Arrays.setAll(rows, i -> Vectors.scaled(factor, other.rows[i]));
  }

  /** About how many plain multiplications a factorisation is worth. */
  static double work(int[] envelope) {
    return Math.min(fullWork(envelope), sparseWork(envelope));
  }

  private static double fullWork(int[] envelope) {
    return Math.pow(envelope.length, 2) * (envelope.length / KERNEL_GAIN / 6 + TILE / 4.0);
  }

  private static double sparseWork(int[] envelope) {
    double work = 0;
    for (int i = 0; i < envelope.length; i++) {
      for (int j = envelope[i]; j <= i; j++) {
        work += 1 + j - Math.max(envelope[i], envelope[j]);
      }
    }
    return work;
  }

  /** A multiple of this matrix. */
  Skyline times(double factor) {
    return new Skyline(this, factor);
  }

  /** Adds to an entry on or under the diagonal. */
  void add(int row, int column, double value) {
    rows[row][column - first[row]] += value;
  }

  /** Takes v vᵀ from the rows and columns at some ascending places, where v is part of an array. */
  void subtractSquare(int[] places, double[] values, int from) {
    int last = places.length - 1;
    if (places[last] - places[0] == last) {
      subtractSquare(places[0], places.length, values, from);
      return;
    }
    for (int a = 0; a <= last; a++) {
      double[] row = rows[places[a]];
      int start = first[places[a]];
      double value = values[from + a];
      for (int b = 0; b <= a; b++) {
        row[places[b] - start] -= value * values[from + b];
      }
    }
  }

  /** The same at consecutive places, as for balanced data, which needs no look-ups. */
  private void subtractSquare(int corner, int count, double[] values, int from) {
    for (int a = 0; a < count; a++) {
      double[] row = rows[corner + a];
      int start = corner - first[corner + a];
      double value = values[from + a];
      for (int b = 0; b <= a; b++) {
        row[start + b] -= value * values[from + b];
      }
    }
  }

  /** xᵀ A x. */
  double quadraticForm(double[] x) {
    double sum = 0;
    for (int i = 0; i < rows.length; i++) {
      sum += x[i] * (2 * Vectors.dot(rows[i], 0, x, first[i], i - first[i]) + diagonal(i) * x[i]);
    }
    return sum;
  }

  /**
   * Replaces the matrix by its Cholesky factor L, and returns log det L. That is not finite unless
   * the matrix was positive definite.
   */
  double factorise(RowKernel kernel) {
    int tile = full ? TILE : rows.length;
    for (int top = 0; top < rows.length; top += tile) {
      int bottom = Math.min(rows.length, top + tile);
      for (int left = 0; left <= top; left += tile) {
        int right = Math.min(rows.length, left + tile);
        if (left > 0) {
          subtractFinished(kernel, top, bottom, left, right);
        }
        for (int i = top; i < bottom; i++) {
          finish(i, left, Math.min(right, i + 1));
        }
      }
    }
    return logDeterminant();
  }

  /** Takes from one tile the products of the columns to its left. */
  private void subtractFinished(RowKernel kernel, int top, int bottom, int left, int right) {
    double[][] sums = new double[bottom - top][right - left];
    kernel.addProducts(
        Arrays.copyOfRange(rows, top, bottom), Arrays.copyOfRange(rows, left, right), left, sums);
    for (int i = top; i < bottom; i++) {
      for (int j = left; j < Math.min(right, i + 1); j++) {
        rows[i][j] -= sums[i - top][j - left];
      }
    }
  }

  private void finish(int i, int left, int right) {
    double[] row = rows[i];
    int start = first[i];
    for (int j = Math.max(left, start); j < right; j++) {
      int from = Math.max(left, Math.max(start, first[j]));
      double rest =
          row[j - start] - Vectors.dot(row, from - start, rows[j], from - first[j], j - from);
      row[j - start] = j == i ? Math.sqrt(rest) : rest / diagonal(j);
    }
  }

  private double diagonal(int i) {
    return rows[i][i - first[i]];
  }

  private double logDeterminant() {
    double sum = 0;
    for (int i = 0; i < rows.length; i++) {
      sum += Math.log(diagonal(i));
    }
    return sum;
  }

  /** L⁻¹ x. */
  double[] solve(double[] x) {
    double[] solution = new double[x.length];
    for (int i = 0; i < rows.length; i++) {
      solution[i] =
          (x[i] - Vectors.dot(rows[i], 0, solution, first[i], i - first[i])) / diagonal(i);
    }
    return solution;
  }

  /** The last entries of L⁻ᵀ x, which depend only on as many of x. */
  double[] solveTransposed(double[] tail) {
    int skipped = rows.length - tail.length;
    double[] solution = tail.clone();
    for (int i = rows.length - 1; i >= skipped; i--) {
      double[] row = rows[i];
      int start = first[i];
      double value = solution[i - skipped] / diagonal(i);
      solution[i - skipped] = value;
      for (int j = Math.max(skipped, start); j < i; j++) {
        solution[j - skipped] -= value * row[j - start];
      }
    }
    return solution;
  }
}
