package io.driftbound.groups.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.rows.RowKernel;
import io.driftbound.testkit.Fixtures;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The factorisation, on matrices that are made from a known factor. */
class SkylineTest {
  private static final RowKernel KERNEL = Fixtures.registered(RowKernel.class, "scalar");

  private final SplittableRandom random = new SplittableRandom(3);

  private static Skyline of(Matrix matrix, int[] envelope) {
    Skyline skyline = new Skyline(envelope);
    for (int i = 0; i < envelope.length; i++) {
      for (int j = envelope[i]; j <= i; j++) {
        skyline.add(i, j, matrix.get(i, j));
      }
    }
    return skyline;
  }

  /**
   * Wide rows in over 64 columns go by tiles of 16, so some sizes end on a tile and some do not.
   */
  @ParameterizedTest
  @CsvSource({"1, 0", "9, 0", "40, 40", "150, 5", "65, 65", "96, 96", "131, 131"})
  void findsTheFactorThatTheMatrixWasMadeFrom(int size, int reach) {
    int[] envelope =
        IntStream.range(0, size)
            .map(i -> Math.max(0, i - reach + random.nextInt(reach / 4 + 1)))
            .toArray();
    Matrix root =
        Matrix.of(
            size,
            size,
            (i, j) ->
                i == j
                    ? random.nextDouble(1, 3)
                    : j < i && j >= envelope[i] ? 0.1 * random.nextGaussian() : 0);
    Skyline skyline = of(root.times(root.transpose()), envelope);
    double[] x = Vectors.of(size, j -> random.nextGaussian());
    double[] image = root.transposeTimes(x);

    assertThat(skyline.quadraticForm(x)).isCloseTo(Vectors.dot(image, image), within(1e-10));
    assertThat(skyline.factorise(KERNEL))
        .isCloseTo(Vectors.sum(Vectors.of(size, j -> Math.log(root.get(j, j)))), within(1e-10));
    assertThat(skyline.solve(root.times(x))).containsExactly(x, within(1e-10));
    for (int from : new int[] {0, size / 2, size - 1}) {
      assertThat(skyline.solveTransposed(Arrays.copyOfRange(image, from, size)))
          .containsExactly(Arrays.copyOfRange(x, from, size), within(1e-10));
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 2, 3", "0, 2, 4"})
  void subtractsASquareAtConsecutiveOrScatteredPlaces(int first, int second, int third) {
    Skyline skyline = of(Matrix.identity(5), new int[5]);
    skyline.subtractSquare(new int[] {first, second, third}, new double[] {99, 1, -2, 3}, 1);
    double[] x = {2, 3, 5, 7, 11};
    double along = x[first] - 2 * x[second] + 3 * x[third];
    assertThat(skyline.quadraticForm(x)).isEqualTo(Vectors.dot(x, x) - along * along);
  }

  @Test
  void aMultipleIsACopy() {
    Skyline identity = of(Matrix.identity(3), new int[] {0, 1, 2});
    assertThat(identity.times(4).factorise(KERNEL)).isCloseTo(3 * Math.log(2), within(1e-15));
    assertThat(identity.factorise(KERNEL)).isZero();
  }

  @ParameterizedTest
  @CsvSource({"1", "2"})
  void aSingularOrIndefiniteMatrixHasNoFiniteDeterminant(double corner) {
    Matrix matrix = Matrix.of(2, 2, (i, j) -> i == j ? 1 : corner);
    assertThat(of(matrix, new int[2]).factorise(KERNEL)).isNotFinite();
  }
}
