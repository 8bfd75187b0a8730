package io.driftbound.weights.internal;

import io.driftbound.random.RandomStream;
import java.util.Arrays;

/** Equally weighted draws from a weighted sample. */
public final class Resampling {
  private Resampling() {}

  /** Draws with replacement, in proportion to the weights that are positive. */
  public static double[][] draw(WeightedSample sample, int count, RandomStream random) {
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

  /**
   * The indices of so many draws by systematic resampling, ascending. Each is taken within one of
   * its expected number of times, so few repeat while the count is under the effective size.
   *
   * @param weights not negative, with sum 1
   */
  public static int[] systematic(double[] weights, int count, RandomStream random) {
    int last = weights.length - 1;
    while (weights[last] == 0) {
      last--;
    }
    int[] chosen = new int[count];
    double offset = random.uniform();
    double passed = weights[0];
    for (int c = 0, s = 0; c < count; c++) {
      while (passed * count < c + offset && s < last) {
        passed += weights[++s];
      }
      chosen[c] = s;
    }
    return chosen;
  }

  /** Puts indices in a random order. */
  public static void shuffle(int[] indices, RandomStream random) {
    for (int i = indices.length - 1; i > 0; i--) {
      int other = (int) random.below(i + 1L);
      int held = indices[i];
      indices[i] = indices[other];
      indices[other] = held;
    }
  }
}
