package io.driftbound.importance.internal;

import io.driftbound.linalg.internal.Vectors;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.posterior.internal.Value;
import io.driftbound.weights.internal.Draw;
import io.driftbound.weights.internal.ValueColumn;
import io.driftbound.weights.internal.Weights;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Where the values' sds are made. A long tail moves an sd far more than a mean, so a proposal that
 * serves every mean may still need draws aimed at where some value's square is large.
 */
final class LongTails {
  /**
   * The variance of one draw's part in a variance, past which a value needs aiming. Normal draws
   * have 2.
   */
  private static final double NOISY = 8;

  /** A square is large past so many variances. */
  private static final double LARGE = 3;

  private LongTails() {}

  /**
   * The logs of weights that pick out the large squares of the values whose sds a proposal would
   * leave noisy, unless there are none.
   *
   * @param logWeights those of draws that have their outputs
   * @param logRatios at each, the log of the posterior over that proposal, both with mass 1
   */
  static Optional<double[]> logWeights(
      Posterior posterior, List<Draw> draws, double[] logWeights, double[] logRatios) {
    double[] weights = Weights.fromLogs(logWeights);
    int[] kept =
        IntStream.range(0, weights.length)
            .filter(s -> weights[s] > ValueColumn.WEIGHTLESS)
            .toArray();
    double[][] points =
        Arrays.stream(kept).mapToObj(s -> draws.get(s).z()).toArray(double[][]::new);
    double[][] outputs =
        Arrays.stream(kept).mapToObj(s -> draws.get(s).outputs()).toArray(double[][]::new);
    double[] own = Vectors.of(kept.length, i -> weights[kept[i]]);
    double[] noise = Vectors.of(kept.length, i -> own[i] * Math.exp(logRatios[kept[i]]));
    double[] large = new double[weights.length];
    for (Value value : posterior.values()) {
      double[] column = value.at(points, outputs);
      double mean = Vectors.dot(own, column);
      double[] squares = Vectors.of(own.length, i -> (column[i] - mean) * (column[i] - mean));
      double variance = Vectors.dot(own, squares);
      double[] excess =
          Vectors.of(own.length, i -> (squares[i] / variance - 1) * (squares[i] / variance - 1));
      if (!ValueColumn.isConstant(column) && Vectors.dot(noise, excess) > NOISY) {
        for (int i = 0; i < kept.length; i++) {
          large[kept[i]] += own[i] * Math.max(0, squares[i] / variance - LARGE);
        }
      }
    }
    return Vectors.sum(large) > 0
        ? Optional.of(Arrays.stream(large).map(Math::log).toArray())
        : Optional.empty();
  }
}
