package io.driftbound.transport.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.failure.InputException;
import io.driftbound.linalg.internal.Vectors;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TransportTest {
  private final Random random = new Random(1);

  /** Whole coordinates make many ties, which is where a simplex method could cycle. */
  private double[][] cloud(int size, int dimension, boolean ties) {
    double[][] points = new double[size][];
    Arrays.setAll(
        points, i -> Vectors.of(dimension, k -> ties ? random.nextInt(3) : random.nextGaussian()));
    return points;
  }

  /** The best matching of twelve equal shares, by dynamic programming over subsets. */
  private static double byEnumeration(double[][] a, double[][] b, int power) {
    double[] best = new double[1 << 12];
    for (int used = 1; used < best.length; used++) {
      best[used] = Double.POSITIVE_INFINITY;
      double[] from = a[(Integer.bitCount(used) - 1) % a.length];
      for (int j = 0; j < 12; j++) {
        if ((used >> j & 1) == 1) {
          double cost = Math.pow(Vectors.norm(Vectors.minus(from, b[j % b.length])), power);
          best[used] = Math.min(best[used], best[used ^ 1 << j] + cost);
        }
      }
    }
    return Math.pow(best[best.length - 1] / 12, 1.0 / power);
  }

  @Test
  void agreesWithEnumerationAtEqualAndUnequalSizes() {
    int[] sizes = {1, 2, 3, 4, 6, 12};
    for (int trial = 0; trial < 108; trial++) {
      int dimension = 1 + trial / 36;
      boolean ties = random.nextBoolean();
      double[][] a = cloud(sizes[trial % 6], dimension, ties);
      double[][] b = cloud(sizes[trial / 6 % 6], dimension, ties);
      assertThat(Transport.w1(a, b).distance()).isCloseTo(byEnumeration(a, b, 1), within(1e-12));
      assertThat(Transport.w2(a, b).distance()).isCloseTo(byEnumeration(a, b, 2), within(1e-12));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "300, 300, false",
    "257, 101, false",
    "2000, 7, false",
    "300, 299, true",
    "900, 20, true"
  })
  void agreesWithSortingOnALineInThePlane(int n, int m, boolean ties) {
    double[][] a = cloud(n, 1, ties);
    double[][] b = cloud(m, 1, ties);
    Transport w1 = Transport.w1(tilted(a), tilted(b));
    assertThat(w1.distance()).isCloseTo(Transport.w1(a, b).distance(), within(1e-11));
    assertThat(w1.dual()).isBetween(w1.distance() - 1e-11, w1.distance());
    assertThat(Transport.w2(tilted(a), tilted(b)).distance())
        .isCloseTo(Transport.w2(a, b).distance(), within(1e-10));
  }

  private static double[][] tilted(double[][] line) {
    return Arrays.stream(line)
        .map(x -> new double[] {0.6 * x[0], 0.8 * x[0]})
        .toArray(double[][]::new);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-200, 1, 1e200})
  void aShiftMovesASampleByItsLengthAtAnyScale(double scale) {
    double[][] a =
        Arrays.stream(cloud(200, 3, false))
            .map(x -> Vectors.scaled(scale, x))
            .toArray(double[][]::new);
    double[][] b =
        Arrays.stream(a)
            .map(x -> Vectors.plus(x, scale, new double[] {1, 2, 2}))
            .toArray(double[][]::new);
    assertThat(Transport.w1(a, b).distance() / scale).isCloseTo(3, within(1e-10));
    assertThat(Transport.w2(a, b).distance() / scale).isCloseTo(3, within(1e-10));
    assertThat(Transport.w2(a, a).distance()).isZero();
  }

  @Test
  void limitsThePairsOnlyOffTheLine() {
    assertThatThrownBy(() -> Transport.w1(new double[5001][2], new double[5000][2]))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("25,000,000 pairs");
    assertThat(Transport.w1(new double[60_000][1], new double[70_001][1]).distance()).isZero();
  }
}
