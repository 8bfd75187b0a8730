package io.driftbound.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.RandomStream;
import io.driftbound.random.RandomStreams;
import io.driftbound.random.SampleMean;
import io.driftbound.target.Gaussian;
import io.driftbound.testkit.Fixtures;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/** Checks on a simulator's averages. Each allows five standard errors, from forty batch means. */
public record LongRun(double[][] draws) {
  /** The linear algebra for tests. */
  public static final LinearAlgebra ALGEBRA = Fixtures.registered(LinearAlgebra.class, "ejml");

  private static final int BATCHES = 40;

  public static RandomStream random() {
    return Fixtures.registered(RandomStreams.class, "xoshiro").stream(11, 0);
  }

  public static LongRun of(MarkovProcess<?> process, int dimension, double spacing, int count) {
    double[][] draws = process.draws(new double[dimension], spacing, count + 100, random());
    return new LongRun(Arrays.copyOfRange(draws, 100, count + 100));
  }

  public static Gaussian correlated() {
    return Gaussian.of(
        new double[] {1, -2},
        Matrix.copyOf(new double[] {2, 0.6}, new double[] {0.6, 0.5}),
        ALGEBRA);
  }

  public LongRun hasMean(ToDoubleFunction<double[]> function, double expected) {
    int size = draws.length / BATCHES;
    SampleMean mean =
        SampleMean.of(
            Vectors.of(
                BATCHES,
                b ->
                    Arrays.stream(draws, b * size, (b + 1) * size).mapToDouble(function).sum()
                        / size));
    assertThat(mean.value()).isCloseTo(expected, within(5 * mean.standardError()));
    return this;
  }

  public void hasMoments(double[] mean, Matrix covariance) {
    for (int k = 0; k < mean.length * mean.length; k++) {
      int i = k / mean.length;
      int j = k % mean.length;
      hasMean(x -> x[i], mean[i]);
      hasMean(x -> (x[i] - mean[i]) * (x[j] - mean[j]), covariance.get(i, j));
    }
  }
}
