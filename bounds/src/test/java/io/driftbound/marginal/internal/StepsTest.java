package io.driftbound.marginal.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StepsTest {
  /** Floats differ within the bits that the sort reads, and the scales cover every digit. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 50, 5000})
  void ordersValuesOfBothSignsAndAnySizeAndKeepsTiesInPlace(int count) {
    SplittableRandom random = new SplittableRandom(count);
    double[] values =
        random
            .doubles(count, -1, 1)
            .map(x -> random.nextBoolean() ? (int) (9 * x) : (float) x)
            .map(x -> random.nextInt(3) > 0 ? x : Math.scalb(x, random.nextInt(-900, 900)))
            .toArray();

    assertThat(Steps.order(values, 0))
        .containsExactly(
            IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparingDouble(s -> values[s]))
                .mapToInt(Integer::intValue)
                .toArray());
  }
}
