package io.driftbound.groups.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.linalg.internal.Vectors;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each form's inverse, and its Jacobian against differences. */
class CovarianceFormTest {
  private static final double LOG_UNIT = 0.4;
  private static final double STEP = 1e-5;

  private static double[] covariance(CovarianceForm form, double[] point) {
    double[][] root = form.root(point, LOG_UNIT);
    return IntStream.range(0, root.length)
        .boxed()
        .flatMapToDouble(
            i -> IntStream.rangeClosed(0, i).mapToDouble(j -> Vectors.dot(root[i], root[j])))
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({
    "1, true, false",
    "2, false, false",
    "3, true, false",
    "4, false, false",
    "4, true, true"
  })
  void invertsItsRootAndKnowsItsJacobian(int p, boolean shared, boolean asCoded) {
    CovarianceForm form = new CovarianceForm(p, shared, asCoded);
    SplittableRandom random = new SplittableRandom(p);
    double[] point = Vectors.of(form.size(), j -> 0.7 * random.nextGaussian());
    double[][] slopes = new double[point.length][];
    for (int j = 0; j < point.length; j++) {
      double[] axis = Vectors.unit(point.length, j);
      slopes[j] =
          Vectors.scaled(
              0.5 / STEP,
              Vectors.minus(
                  covariance(form, Vectors.plus(point, STEP, axis)),
                  covariance(form, Vectors.plus(point, -STEP, axis))));
    }
    double determinant = new LUDecomposition(MatrixUtils.createRealMatrix(slopes)).getDeterminant();

    assertThat(form.point(form.root(point, LOG_UNIT), LOG_UNIT))
        .containsExactly(point, within(1e-10));
    assertThat(form.logVolume(point, LOG_UNIT) + p * Math.log(2))
        .isCloseTo(Math.log(Math.abs(determinant)), within(1e-6));
  }
}
