package io.driftbound.approximation.internal;

import io.driftbound.estimate.internal.WeightedSample;
import io.driftbound.random.RandomStream;
import java.util.Arrays;

/** Equally weighted draws from a weighted sample. */
final class Resampling {
  private Resampling() {}

  /** Draws with replacement, in proportion to the weights that are positive. */
  static double[][] draw(WeightedSample sample, int count, RandomStream random) {
    double[] cumulative =
        Arrays.stream(sample.weights()).map(weight -> Math.max(0, weight)).toArray();
    for (int s = 1; s < cumulative.length; s++) {
      cumulative[s] += cumulative[s - 1];
    }
    double[][] draws = new double[count][];
    for (int c = 0; c < count; c++) {
      int found =
          Arrays.binarySearch(cumulative, random.uniform() * cumulative[cumulative.length - 1]);
      draws[c] = sample.draws().get(found >= 0 ? found : -found - 1).z();
    }
    return draws;
  }
}
