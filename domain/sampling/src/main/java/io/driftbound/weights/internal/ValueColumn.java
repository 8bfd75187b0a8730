package io.driftbound.weights.internal;

import io.driftbound.linalg.internal.Vectors;
import io.driftbound.posterior.internal.Value;
import java.util.Optional;

/** One named value over a sample's draws. */
public final class ValueColumn {
  /** A draw with less weight than this adds nothing but rounding error, however far out it is. */
  public static final double WEIGHTLESS = 1e-12;

  /** A tail of this Pareto shape has no variance, and soon no mean. */
  private static final double HEAVY = 0.7;

  private ValueColumn() {}

  /**
   * The value at each draw, unless it is not a finite number at one that matters. At weightless
   * draws, where it may have overflowed, it is held within the range of the rest.
   */
  public static Optional<double[]> of(WeightedSample sample, Value value) {
    double[] weights = sample.weights();
    double[] values = sample.column(value);
    double least = Double.POSITIVE_INFINITY;
    double greatest = Double.NEGATIVE_INFINITY;
    for (int s = 0; s < values.length; s++) {

      if (Math.abs(weights[s]) > WEIGHTLESS) {
        least = Math.min(least, values[s]);
        greatest = Math.max(greatest, values[s]);
      }
    }
    if (!(Math.abs(least) + Math.abs(greatest) < 1e70)) {
      return Optional.empty();
    }
    for (int s = 0; s < values.length; s++) {
      values[s] = values[s] > least ? Math.min(greatest, values[s]) : least;
    }
    return Optional.of(values);
  }

  /**
   * Whether values differ by no more than rounding, as the diagonal of a correlation matrix does.
   */
  public static boolean isConstant(double[] values) {
    double greatest = Vectors.max(values);
    double range = greatest + Vectors.max(Vectors.scaled(-1, values));
    return range <= 1e-14 + 1e-13 * Math.abs(greatest);
  }

  /**
   * Whether values have a tail so heavy that a sample says little of their mean. The fitted shape
   * is noisy, so one draw must also hold a tenth of the variance.
   *
   * @param weights which sum to 1
   */
  public static boolean haveHeavyTail(double[] values, double[] weights) {
    double mean = Vectors.dot(weights, values);
    double[] parts = new double[values.length];
    double variance = 0;
    double largest = 0;
    for (int s = 0; s < parts.length; s++) {
      parts[s] = weights[s] * Math.abs(values[s] - mean);
      variance += parts[s] * Math.abs(values[s] - mean);
      largest = Math.max(largest, parts[s] * Math.abs(values[s] - mean));
    }
    return largest > 0.1 * variance && ParetoTail.shape(parts).orElse(0) > HEAVY;
  }
}
