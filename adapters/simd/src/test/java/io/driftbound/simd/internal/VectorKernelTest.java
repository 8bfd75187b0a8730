package io.driftbound.simd.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.rows.RowKernel;
import io.driftbound.standard.kernel.internal.ScalarKernel;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The vector kernel against the scalar one, at awkward lengths and extreme values. */
class VectorKernelTest {
  private final RowKernel vector = new VectorKernelAdapter().create(null);
  private final RowKernel scalar = new ScalarKernel();
  private final Random random = new Random(1);

  static IntStream lengths() {
    return IntStream.concat(IntStream.range(0, 35), IntStream.of(479, 480, 959, 961, 2500));
  }

  private double[][] normals(int count, int length) {
    return Matrix.of(count, length, (i, j) -> random.nextGaussian()).toArray();
  }

  @ParameterizedTest
  @MethodSource("lengths")
  void linearAlgebraAgrees(int rows) {
    int d = 1 + rows % 7;
    int draws = 1 + rows % 9;
    double[][] columns = normals(d, rows + 1);
    double[][] coefficients = normals(draws, d);
    double[][] fast = normals(draws, rows + 1);
    double[][] plain = Matrix.copyOf(fast).toArray();
    vector.combine(columns, coefficients, rows, fast);
    scalar.combine(columns, coefficients, rows, plain);
    assertThat(Matrix.copyOf(fast).minus(Matrix.copyOf(plain)).frobeniusNorm()).isLessThan(1e-12);
    double[][] fastSums = Matrix.copyOf(coefficients).toArray();
    vector.addProducts(plain, columns, rows, fastSums);
    scalar.addProducts(plain, columns, rows, coefficients);
    assertThat(Matrix.copyOf(fastSums).minus(Matrix.copyOf(coefficients)).frobeniusNorm())
        .isLessThan(1e-13 * (rows + 1));
  }

  @ParameterizedTest
  @MethodSource("lengths")
  void likelihoodsAgree(int rows) {
    double[] sign = Vectors.of(rows, i -> random.nextBoolean() ? 1 : -1);
    double[] counts = Vectors.of(rows, i -> random.nextInt(20));
    double[] others = Vectors.of(rows, i -> 1 + random.nextInt(20));
    double[] offset = Vectors.of(rows, i -> random.nextGaussian());
    for (double scale : new double[] {1e-9, 1, 30, 2000}) {
      double[] t = Vectors.of(rows + 1, i -> scale * random.nextGaussian());
      assertAgree(t, (kernel, values) -> kernel.bernoulli(sign, offset, rows, values));
      assertAgree(t, (kernel, values) -> kernel.binomial(counts, others, offset, rows, values));
      assertAgree(t, (kernel, values) -> kernel.poisson(counts, others, offset, rows, values));
    }
  }

  private void assertAgree(double[] t, BiFunction<RowKernel, double[], Double> link) {
    double[] fast = t.clone();
    double[] plain = t.clone();
    double expected = link.apply(scalar, plain);
    assertThat(link.apply(vector, fast))
        .isCloseTo(expected, within(1e-13 * (t.length + Math.abs(expected))));
    for (int i = 0; i < t.length; i++) {
      assertThat(fast[i]).isCloseTo(plain[i], within(1e-14 * (10 + Math.abs(plain[i]))));
    }
  }

  @Test
  void compilationChangesNoBit() {
    double[][] inputs = normals(2, 480);
    double[] sign = Vectors.of(480, i -> Math.signum(inputs[0][i]));
    Set<Double> seen = new HashSet<>();
    for (int repeat = 0; repeat < 30_000; repeat++) {
      double[] t = inputs[1].clone();
      seen.add(vector.bernoulli(sign, inputs[0], 480, t) + Vectors.sum(t));
    }
    assertThat(seen).hasSize(1);
  }
}
