package io.driftbound.linalg;

import io.driftbound.linalg.internal.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The eigenvalues and eigenvectors of a symmetric matrix.
 *
 * @param values the eigenvalues, ascending
 * @param vectors orthonormal eigenvectors as columns, in the same order
 */
public record Spectrum(double[] values, Matrix vectors) {

  /** Puts eigenpairs in ascending order. */
  public static Spectrum sorted(double[] values, Matrix vectors) {
    int[] order =
        IntStream.range(0, values.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> values[i]))
            .mapToInt(i -> i)
            .toArray();
    return new Spectrum(
        Vectors.of(order.length, i -> values[order[i]]),
        Matrix.of(order.length, order.length, (i, j) -> vectors.get(i, order[j])));
  }

  /** The matrix with the same eigenvectors and a function of each eigenvalue. */
  public Matrix map(DoubleUnaryOperator function) {
    Matrix scales = Matrix.diagonal(Arrays.stream(values).map(function).toArray());
    return vectors.times(scales).times(vectors.transpose()).symmetrised();
  }
}
