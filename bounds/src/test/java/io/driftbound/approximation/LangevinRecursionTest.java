package io.driftbound.approximation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.chain.StepSizes;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LangevinRecursionTest {
  @ParameterizedTest
  @CsvSource({"0, 0, 0.338400", "0, 2, 0.356800", "0.1, 2, 0.453134"})
  void givesTheReferenceValues(double bias, double noise, double expected) {
    assertThat(
            new LangevinRecursion(2, 1, 4, Math.sqrt(2))
                .w2(
                    new StepSizes(0.1, 0.5),
                    1000,
                    new LangevinRecursion.GradientError(bias, noise, 0)))
        .isCloseTo(expected, within(1e-6));
  }

  @Test
  void isNeverUnderTheExactDistanceOfAGaussianChain() {
    Random random = new Random(1);
    for (int trial = 0; trial < 2000; trial++) {
      double[] precisions = {Math.exp(3 * random.nextGaussian()), 0};
      precisions[1] = precisions[0] * Math.exp(2 * random.nextDouble());
      StepSizes sizes =
          new StepSizes(
              2.2 * Math.pow(random.nextDouble(), 3) / precisions[1], random.nextInt(3) / 2.0);
      int steps = 1 + random.nextInt(300);
      double start = 3 * random.nextDouble() / Math.sqrt(precisions[0]);
      double bias = random.nextInt(2) * Math.sqrt(precisions[0]);
      double noise = random.nextInt(2) * 9 * Math.sqrt(precisions[0]);
      double squares = 0;
      for (double precision : precisions) {
        double mean = start;
        double variance = 0;
        for (int i = 1; i <= steps; i++) {
          double h = sizes.at(i);
          mean = (1 - h * precision) * mean + h * bias;
          variance = Math.pow(1 - h * precision, 2) * variance + 2 * h + Math.pow(h * noise, 2);
        }
        squares += mean * mean + Math.pow(Math.sqrt(variance) - 1 / Math.sqrt(precision), 2);
      }
      double both = Math.sqrt(2);
      assertThat(
              new LangevinRecursion(2, precisions[0], precisions[1], both * start)
                  .w2(
                      sizes,
                      steps,
                      new LangevinRecursion.GradientError(both * bias, both * noise, 0)))
          .isGreaterThanOrEqualTo(Math.sqrt(squares));
    }
  }

  @Test
  void aVeryLongChainReachesTheFixedPoint() {
    assertThat(
            new LangevinRecursion(1, 1, 1, 0)
                .w2(StepSizes.constant(0.01), Long.MAX_VALUE, LangevinRecursion.GradientError.NONE))
        .isCloseTo(2 * Math.sqrt(2) / 3 * 0.1, within(1e-12));
  }
}
