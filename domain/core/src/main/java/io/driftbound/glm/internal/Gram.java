package io.driftbound.glm.internal;

import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.rows.RowKernel;
import java.io.Serializable;
import java.util.Arrays;

/** A running Σ vᵢ aᵢ aᵢᵀ over rows aᵢ, of which only one triangle is computed. */
public final class Gram implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int TILE = 4;

  private final double[][] sums;

  /** A sum of no rows. */
  public Gram(int dimension) {
    sums = new double[dimension][];
    Arrays.setAll(sums, j -> new double[Math.min(dimension, (j / TILE + 1) * TILE)]);
  }

  /** Adds as many rows as there are weights, using the first columns if there are more. */
  public void add(RowKernel kernel, double[][] columns, double[] weights) {
    add(kernel, columns, weights, room(weights.length));
  }

  /** The same, in a {@link #room} that many sums over one block can share. */
  void add(RowKernel kernel, double[][] columns, double[] weights, double[][] weighted) {
    for (int from = 0; from < sums.length; from += TILE) {
      int to = Math.min(sums.length, from + TILE);
      for (int j = from; j < to; j++) {
        Vectors.multiplyInto(weights, columns[j], weighted[j - from]);
      }
      kernel.addProducts(
          weighted, Arrays.copyOf(columns, to), weights.length, Arrays.copyOfRange(sums, from, to));
    }
  }

  /** Adds a multiple of another sum. */
  public void add(double factor, Gram other) {
    for (int j = 0; j < sums.length; j++) {
      Vectors.addScaled(sums[j], factor, other.sums[j]);
    }
  }

  /** Space in which to add so many rows. */
  static double[][] room(int rows) {
    return new double[TILE][rows];
  }

  /** One entry. */
  public double get(int i, int j) {
    return sums[Math.max(i, j)][Math.min(i, j)];
  }

  /** The whole symmetric matrix. */
  public Matrix matrix() {
    return Matrix.of(sums.length, sums.length, this::get);
  }
}
