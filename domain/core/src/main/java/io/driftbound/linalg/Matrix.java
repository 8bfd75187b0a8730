package io.driftbound.linalg;

import io.driftbound.linalg.internal.Vectors;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An immutable matrix. Factories and accessors copy their arrays. */
public final class Matrix implements Serializable {
  private static final long serialVersionUID = 2L;

  /** The rows, or else the diagonal alone. */
  private final double[][] stored;

  private final int columns;
  private final boolean diagonal;

  /** The entry at a row and a column. */
  @FunctionalInterface
  public interface Entries {
    /** The value at this place. */
    double at(int row, int column);
  }

  private Matrix(double[][] stored, int columns, boolean diagonal) {
    this.stored = stored;
    this.diagonal = diagonal;
    this.columns = columns;
  }

  /** The matrix with the given entries. */
  public static Matrix of(int rows, int columns, Entries source) {
    double[][] entries = new double[rows][columns];
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        entries[i][j] = source.at(i, j);
      }
    }
    return new Matrix(entries, columns, false);
  }

  /** The matrix with copies of these rows, which must be of one length. */
  public static Matrix copyOf(double[]... rows) {
    int columns = rows.length == 0 ? 0 : rows[0].length;
    double[][] entries = new double[rows.length][];
    for (int i = 0; i < rows.length; i++) {
      requireEqual(columns, rows[i].length);
      entries[i] = rows[i].clone();
    }
    return new Matrix(entries, columns, false);
  }

  /** The identity. */
  public static Matrix identity(int size) {
    return diagonal(Vectors.of(size, j -> 1));
  }

  /** The square matrix with this diagonal, which takes memory for that alone. */
  public static Matrix diagonal(double... diagonal) {
    return new Matrix(new double[][] {diagonal.clone()}, diagonal.length, true);
  }

  /** The number of rows. */
  public int rows() {
    return diagonal ? columns : stored.length;
  }

  /** The number of columns. */
  public int columns() {
    return columns;
  }

  /** One entry. */
  public double get(int row, int column) {
    if (diagonal) {
      double own = stored[0][row];
      return row == Objects.checkIndex(column, columns) ? own : 0;
    }
    return stored[row][column];
  }

  /** A copy of one row. */
  public double[] row(int row) {
    return entries(row).clone();
  }

  /** A copy of one column. */
  public double[] column(int column) {
    return Vectors.of(rows(), i -> get(i, column));
  }

  /** A copy of every row. */
  public double[][] toArray() {
    return copyOf(entries()).stored;
  }

  /** The transpose. */
  public Matrix transpose() {
    return of(columns, rows(), (i, j) -> get(j, i));
  }

  /** The mean of this matrix and its transpose. */
  public Matrix symmetrised() {
    return plus(transpose()).times(0.5);
  }

  /** The sum. */
  public Matrix plus(Matrix other) {
    requireEqual(rows(), other.rows());
    requireEqual(columns, other.columns);
    return of(rows(), columns, (i, j) -> get(i, j) + other.get(i, j));
  }

  /** The difference. */
  public Matrix minus(Matrix other) {
    return plus(other.times(-1));
  }

  /** Every entry times a number. */
  public Matrix times(double factor) {
    return of(rows(), columns, (i, j) -> factor * get(i, j));
  }

  /** The product with a matrix on the right. */
  public Matrix times(Matrix right) {
    requireEqual(columns, right.rows());
    double[][] product = new double[rows()][];
    Arrays.setAll(product, i -> right.transposeTimes(entries(i)));
    return new Matrix(product, right.columns, false);
  }

  /** The product with a column vector. */
  public double[] times(double[] vector) {
    requireEqual(columns, vector.length);
    double[] product = new double[rows()];
    if (diagonal) {
      Vectors.multiplyInto(stored[0], vector, product);
      return product;
    }
    for (int i = 0; i < product.length; i++) {
      product[i] = Vectors.dot(entries(i), vector);
    }
    return product;
  }

  /** The product of the transpose with a column vector. */
  public double[] transposeTimes(double[] vector) {
    if (diagonal) {
      return times(vector);
    }
    requireEqual(rows(), vector.length);
    double[] product = new double[columns];
    for (int i = 0; i < vector.length; i++) {
      if (vector[i] != 0) {
        Vectors.addScaled(product, vector[i], entries(i));
      }
    }
    return product;
  }

  /** The sum of the diagonal. */
  public double trace() {
    requireEqual(rows(), columns);
    return Vectors.sum(Vectors.of(columns, i -> get(i, i)));
  }

  /** The root of the sum of the squared entries, which bounds the operator norm. */
  public double frobeniusNorm() {
    return Vectors.norm(Vectors.of(rows(), i -> Vectors.norm(entries(i))));
  }

  /** Whether the matrix is square, and every entry off its diagonal is 0. */
  public boolean isDiagonal() {
    return diagonal
        || (rows() == columns
            && IntStream.range(0, columns)
                .allMatch(
                    i -> IntStream.range(0, columns).allMatch(j -> i == j || get(i, j) == 0)));
  }

  /** One row, which must not be changed. */
  private double[] entries(int row) {
    if (!diagonal) {
      return stored[row];
    }
    double[] whole = new double[columns];
    whole[row] = stored[0][row];
    return whole;
  }

  private double[][] entries() {
    return IntStream.range(0, rows()).mapToObj(this::entries).toArray(double[][]::new);
  }

  private static void requireEqual(int expected, int actual) {
    if (expected != actual) {
      throw new IllegalArgumentException("sizes differ: " + expected + " and " + actual);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Matrix matrix && Arrays.deepEquals(entries(), matrix.entries());
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(entries());
  }

  @Override
  public String toString() {
    return Arrays.deepToString(entries());
  }
}
