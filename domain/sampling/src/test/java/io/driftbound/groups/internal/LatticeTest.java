package io.driftbound.groups.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.SampleMean;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The shifted lattice on densities, whose integrals are 1. */
class LatticeTest {
  private static final int SHIFTS = 4000;

  private final SplittableRandom random = new SplittableRandom(11);

  private static double normal(double[] x) {
    return Math.exp(-Vectors.dot(x, x) / 2) / Math.pow(2 * Math.PI, x.length / 2.0);
  }

  /** Each coordinate is the log of a Gamma(3) variable, about its mode and in its Laplace sds. */
  private static double skewed(double[] x) {
    return Arrays.stream(x)
        .map(z -> Math.log(3) + z / Math.sqrt(3))
        .map(t -> Math.exp(3 * t - Math.exp(t)) / 2 / Math.sqrt(3))
        .reduce(1, (a, b) -> a * b);
  }

  private double[] shift(int dimension) {
    return Vectors.of(dimension, c -> random.nextDouble());
  }

  private static double term(
      Lattice lattice, int index, double[] shift, ToDoubleFunction<double[]> f) {
    double[] point = new double[shift.length];
    return Math.exp(lattice.addPoint(index, shift, point)) * f.applyAsDouble(point);
  }

  private double integral(Lattice lattice, ToDoubleFunction<double[]> f) {
    double[] shift = shift(lattice.generator().length);
    return Vectors.sum(Vectors.of(lattice.size(), i -> term(lattice, i, shift, f)));
  }

  private static SampleMean mean(DoubleSupplier value) {
    return SampleMean.of(Vectors.of(SHIFTS, s -> value.getAsDouble()));
  }

  /** Four standard errors give each case a false-alarm rate of 6e-5. */
  @ParameterizedTest
  @CsvSource({"5, 1", "7, 2", "17, 2", "31, 3", "61, 4"})
  void isUnbiasedEvenWhereItIsCoarse(int size, int dimension) {
    Lattice lattice = Lattice.of(size, dimension);
    SampleMean smooth = mean(() -> integral(lattice, LatticeTest::skewed));
    assertThat(smooth.value()).isCloseTo(1, within(4 * smooth.standardError()));
    SampleMean half = mean(() -> integral(lattice, x -> Vectors.sum(x) > 0 ? normal(x) : 0));
    assertThat(half.value()).isCloseTo(0.5, within(4 * half.standardError()));
  }

  /** The mean square error is under a share of that of as many independent points. */
  @ParameterizedTest
  @CsvSource({"5, 1, 0.2", "11, 1, 0.05", "31, 2, 0.03", "61, 3, 0.1"})
  void beatsIndependentPoints(int size, int dimension, double share) {
    Lattice lattice = Lattice.of(size, dimension);
    SampleMean ours = mean(() -> Math.pow(integral(lattice, LatticeTest::skewed) - 1, 2));
    SampleMean single =
        mean(() -> Math.pow(size * term(lattice, 0, shift(dimension), LatticeTest::skewed) - 1, 2));
    assertThat(ours.value() + 4 * ours.standardError())
        .isLessThan(share * (single.value() - 4 * single.standardError()) / size);
  }

  @Test
  void onALineItsErrorFallsFasterThanTheCubeOfItsSize() {
    Lattice coarse = Lattice.of(7, 1);
    Lattice fine = Lattice.of(61, 1);
    SampleMean before = mean(() -> Math.abs(integral(coarse, LatticeTest::normal) - 1));
    SampleMean after = mean(() -> Math.abs(integral(fine, LatticeTest::normal) - 1));
    assertThat(after.value() + 4 * after.standardError())
        .isLessThan((before.value() - 4 * before.standardError()) * Math.pow(7.0 / 61, 3));
  }

  /**
   * In the plane the best lattice of a Fibonacci number's size steps by the one before, up to sign.
   */
  @ParameterizedTest
  @CsvSource({"5, 2", "13, 5", "89, 34"})
  void findsFibonaccisLattices(int size, int step) {
    assertThat(Lattice.of(size, 2).generator()).containsExactly(1, step);
  }

  @Test
  void aPointOnAFaceOfTheCubeIsFiniteAndIsAddedToTheCentre() {
    double[] point = {0, 3};
    assertThat(Lattice.of(5, 2).addPoint(0, new double[] {0, 0.5}, point)).isFinite();
    assertThat(point[0]).isFinite().isNegative();
    assertThat(point[1]).isEqualTo(3);
  }
}
