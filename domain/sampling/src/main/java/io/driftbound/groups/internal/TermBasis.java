package io.driftbound.groups.internal;

import io.driftbound.glm.internal.GroupTerm;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A group term with its columns centred, if one is far from 0. More generally each loses its
 * projection on those before it, which need not be an intercept. The effects of nearly collinear
 * columns cancel, and those of the centred ones do not.
 *
 * @param toCentred the unit upper triangular matrix from a level's effects as written to those
 * @param toWritten its inverse
 * @param writtenSizes the root mean square of each column as written
 * @param centredSizes that of each centred one
 */
record TermBasis(
    GroupTerm written,
    GroupTerm centred,
    Matrix toCentred,
    Matrix toWritten,
    double[] writtenSizes,
    double[] centredSizes) {
  /** A column is far from 0 if centring divides its mean square by this: its mean is two sds. */
  private static final double FAR = 5;

  /** What is left of a column that repeats the earlier ones, as a share of its length. */
  private static final double ROUNDING = 1e-13;

  /** Effects cancel if their parts' variances sum to so many times the variance of their sum. */
  private static final double CANCELLING = 30;

  /** The basis of a term, which is its own unless some column is far from 0. */
  static TermBasis of(GroupTerm term) {
    int p = term.names().size();
    double[][] columns = term.columns().clone();
    double[][] shares = Matrix.identity(p).toArray();
    List<Integer> axes = new ArrayList<>();
    boolean far = false;
    for (int c = 0; c < p; c++) {
      double[] rest = columns[c].clone();
      double[] parts = new double[p];
      // The second pass removes what rounding left of the first.
      for (int pass = 0; pass < 2; pass++) {
        for (int e : axes) {
          double part = Vectors.dot(rest, columns[e]) / Vectors.dot(columns[e], columns[e]);
          Vectors.addScaled(rest, -part, columns[e]);
          parts[e] += part;
        }
      }
      double left = Vectors.norm(rest) / Vectors.norm(columns[c]);
      if (left > ROUNDING) {
        far |= FAR * left * left < 1;
        columns[c] = rest;
        for (int e : axes) {
          shares[e][c] = parts[e];
        }
        axes.add(c);
      }
    }
    GroupTerm centred =
        far
            ? new GroupTerm(term.group(), term.levels(), term.codes(), term.names(), columns)
            : term;
    Matrix toCentred = far ? Matrix.copyOf(shares) : Matrix.identity(p);
    return new TermBasis(term, centred, toCentred, inverse(toCentred), sizes(term), sizes(centred));
  }

  private static double[] sizes(GroupTerm term) {
    return Arrays.stream(term.columns())
        .mapToDouble(column -> Vectors.norm(column) / Math.sqrt(column.length))
        .toArray();
  }

  private static Matrix inverse(Matrix unitUpper) {
    double[][] rows = Matrix.identity(unitUpper.rows()).toArray();
    for (int i = rows.length - 1; i >= 0; i--) {
      for (int k = i + 1; k < rows.length; k++) {
        Vectors.addScaled(rows[i], -unitUpper.get(i, k), rows[k]);
      }
    }
    return Matrix.copyOf(rows);
  }

  int width() {
    return writtenSizes.length;
  }

  /** Whether the columns were changed. */
  boolean isFar() {
    return !Arrays.equals(writtenSizes, centredSizes);
  }

  /** From the Cholesky factor of the written effects' covariance to that of the centred ones'. */
  double[][] centredRoot(double[][] root) {
    return isFar() ? triangular(toCentred.times(Matrix.copyOf(root)).toArray()) : root;
  }

  /** The other way. */
  double[][] writtenRoot(double[][] root) {
    return triangular(toWritten.times(Matrix.copyOf(root)).toArray());
  }

  /** Rotates the columns of M until it is lower triangular, which never forms M Mᵀ. */
  private static double[][] triangular(double[][] rows) {
    int p = rows.length;
    for (int i = 0; i < p; i++) {
      for (int j = i + 1; j < p; j++) {
        double length = Math.hypot(rows[i][i], rows[i][j]);
        double cosine = length > 0 ? rows[i][i] / length : 1;
        double sine = length > 0 ? rows[i][j] / length : 0;
        for (int k = i; k < p; k++) {
          double first = rows[k][i];
          rows[k][i] = cosine * first + sine * rows[k][j];
          rows[k][j] = k == i ? 0 : cosine * rows[k][j] - sine * first;
        }
      }
    }
    rows[p - 1][p - 1] = Math.abs(rows[p - 1][p - 1]);
    return rows;
  }

  /** Whether the written effects cancel, so that some correlation is nearly ±1. */
  boolean cancels(double[][] writtenRoot, double[][] centredRoot) {
    return isFar()
        && variance(writtenRoot, writtenSizes) > CANCELLING * variance(centredRoot, centredSizes);
  }

  private static double variance(double[][] root, double[] sizes) {
    return Vectors.sum(
        Vectors.of(sizes.length, c -> Math.pow(sizes[c] * Vectors.norm(root[c]), 2)));
  }
}
