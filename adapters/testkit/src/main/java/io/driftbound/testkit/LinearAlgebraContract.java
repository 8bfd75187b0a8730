package io.driftbound.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.Spectrum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** What every {@link LinearAlgebra} must do, at any size and scale. */
public abstract class LinearAlgebraContract {
  private static final int[] SIZES = {1, 2, 7, 30};
  private static final double[] SCALES = {1e-30, 1, 1e30};
  private static final double TOLERANCE = 1e-11;

  /** For subclasses. */
  protected LinearAlgebraContract() {}

  /** The adapter under test. */
  protected abstract LinearAlgebra algebra();

  /** The Cholesky factor is lower triangular, and gives back the matrix and its whitening. */
  @Test
  public void factorisesDefiniteMatrices() {
    LinearAlgebra algebra = algebra();
    for (int size : SIZES) {
      for (double scale : SCALES) {
        Matrix matrix = nearlySymmetric(size, scale, size);
        assertThat(algebra.cholesky(matrix)).as("the factor at scale %s", scale).isPresent();
        Matrix lower = algebra.cholesky(matrix).orElseThrow();
        assertClose(Matrix.of(size, size, (i, j) -> j > i ? 0 : lower.get(i, j)), lower);
        assertClose(lower.times(lower.transpose()), matrix);
        Matrix axes = algebra.whitening(matrix).orElseThrow();
        assertClose(axes.transpose().times(matrix).times(axes), Matrix.identity(size));
      }
    }
  }

  /** A matrix that is indefinite or singular has no factor. */
  @Test
  public void refusesOtherMatrices() {
    assertThat(algebra().cholesky(Matrix.copyOf(new double[] {1, 2}, new double[] {2, 1})))
        .isEmpty();
    assertThat(algebra().cholesky(Matrix.diagonal(1, 0))).isEmpty();
    assertThat(algebra().cholesky(Matrix.diagonal(-1))).isEmpty();
  }

  /** Eigenvalues ascend, and orthonormal eigenvectors give back the matrix. */
  @Test
  public void decomposesSymmetricMatrices() {
    LinearAlgebra algebra = algebra();
    List<Matrix> matrices = new ArrayList<>(List.of(Matrix.identity(4), Matrix.diagonal(0, 0)));
    for (int size : SIZES) {
      Arrays.stream(SCALES).forEach(scale -> matrices.add(nearlySymmetric(size, scale, 0)));
    }
    for (Matrix matrix : matrices) {
      Spectrum spectrum = algebra.spectrum(matrix);
      Matrix vectors = spectrum.vectors();
      assertThat(spectrum.values()).isSorted();
      assertClose(vectors.transpose().times(vectors), Matrix.identity(matrix.rows()));
      assertClose(spectrum.map(value -> value), matrix);
      assertClose(Matrix.diagonal(algebra.eigenvalues(matrix)), Matrix.diagonal(spectrum.values()));
    }
  }

  /** The derived quantities match a matrix whose spectrum is known. */
  @Test
  public void findsExtremes() {
    Matrix matrix = Matrix.copyOf(new double[] {1, 2}, new double[] {2, 1});
    assertThat(algebra().leastEigenvalue(matrix)).isCloseTo(-1, within(TOLERANCE));
    assertThat(algebra().greatestEigenvalue(matrix)).isCloseTo(3, within(TOLERANCE));
    assertThat(algebra().operatorNorm(Matrix.copyOf(new double[] {3, 0, -4})))
        .isCloseTo(5, within(TOLERANCE));
  }

  /** Random entries within ±1 plus a ridge, with asymmetry of the size of rounding error. */
  private static Matrix nearlySymmetric(int size, double scale, double ridge) {
    Random random = new Random(size);
    Matrix base = Matrix.of(size, size, (i, j) -> 2 * random.nextDouble() - 1).symmetrised();
    return Matrix.of(
        size,
        size,
        (i, j) -> scale * (base.get(i, j) * (i < j ? 1 + 4e-16 : 1) + (i == j ? ridge : 0)));
  }

  private static void assertClose(Matrix actual, Matrix expected) {
    assertThat(actual.minus(expected).frobeniusNorm())
        .as("the error in a matrix of size %d", expected.rows())
        .isBetween(0.0, TOLERANCE * expected.frobeniusNorm());
  }
}
