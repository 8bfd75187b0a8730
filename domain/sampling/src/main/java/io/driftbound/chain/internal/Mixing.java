package io.driftbound.chain.internal;

import io.driftbound.linalg.internal.Vectors;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.special.Erf;

/**
 * How well chains have explored one quantity, from their halves (Gelman and others, Bayesian Data
 * Analysis, third edition, 11.4 and 11.5).
 *
 * @param effectiveSize from the autocorrelations, cut off by Geyer's initial monotone sequence
 * @param rHat the split potential scale reduction, which is infinite if no chain ever moved
 */
public record Mixing(double effectiveSize, double rHat) {

  /** Judges chains of one length, which is at least 4. */
  public static Mixing of(double[][] chains) {
    int length = chains[0].length / 2;
    double[][] halves = new double[2 * chains.length][];
    double[] means = new double[halves.length];
    for (int h = 0; h < halves.length; h++) {
      int from = h % 2 == 0 ? 0 : chains[0].length - length;
      double[] half = Arrays.copyOfRange(chains[h / 2], from, from + length);
      double mean = Vectors.sum(half) / length;
      means[h] = mean;
      halves[h] = Vectors.of(length, i -> half[i] - mean);
    }
    double grand = Vectors.sum(means) / means.length;
    double between =
        Arrays.stream(means).map(mean -> (mean - grand) * (mean - grand)).sum()
            / (means.length - 1);
    double within = autocovariance(halves, 0) * length / (length - 1);
    if (!(within > 0)) {
      return new Mixing(1, Double.POSITIVE_INFINITY);
    }
    double variance = autocovariance(halves, 0) + between;
    IntToDoubleFunction correlation =
        lag -> lag == 0 ? 1 : 1 - (within - autocovariance(halves, lag)) / variance;
    double time = -1;
    double previous = Double.POSITIVE_INFINITY;
    for (int lag = 0; lag + 1 < length && previous > 0; lag += stride(lag)) {
      previous =
          Math.max(
              0,
              Math.min(
                  previous, correlation.applyAsDouble(lag) + correlation.applyAsDouble(lag + 1)));
      time += stride(lag) * previous;
    }
    double draws = (double) halves.length * length;
    return new Mixing(
        draws / Math.max(time, 1 / Math.log10(Math.max(10, draws))), Math.sqrt(variance / within));
  }

  /**
   * As {@link #of}, on the normal scores of the draws' ranks (Vehtari and others, 2021): the bulk
   * effective size, and the larger R-hat of the draws and of their distances from the median.
   */
  public static Mixing ranked(double[][] chains) {
    return ranking(chains.length * chains[0].length).apply(chains);
  }

  /** The same for many quantities with so many draws each, which share the work on the scores. */
  public static Function<double[][], Mixing> ranking(int size) {
    // Ties take their mean rank, which may be a half.
    double[] scores =
        Vectors.of(
            2 * size, i -> Math.sqrt(2) * Erf.erfInv(2 * (i / 2.0 + 0.625) / (size + 0.25) - 1));
    return chains -> {
      double[] sorted = sorted(chains);
      double median = (sorted[(size - 1) / 2] + sorted[size / 2]) / 2;
      double[][] folded = map(chains, x -> Math.abs(x - median));
      Mixing bulk = of(scored(chains, sorted, scores));
      Mixing tails = of(scored(folded, sorted(folded), scores));
      return new Mixing(bulk.effectiveSize(), Math.max(bulk.rHat(), tails.rHat()));
    };
  }

  private static double[][] scored(double[][] chains, double[] sorted, double[] scores) {
    return map(
        chains,
        x -> {
          int first = countBelow(sorted, x);
          int next = first + 1;
          int end =
              next < sorted.length && sorted[next] == x ? countBelow(sorted, Math.nextUp(x)) : next;
          return scores[first + end - 1];
        });
  }

  private static int countBelow(double[] sorted, double x) {
    int low = 0;
    for (int span = sorted.length; span > 1; span -= span / 2) {
      low = sorted[low + span / 2 - 1] < x ? low + span / 2 : low;
    }
    return sorted[low] < x ? low + 1 : low;
  }

  private static double[] sorted(double[][] chains) {
    return Arrays.stream(chains).flatMapToDouble(Arrays::stream).sorted().toArray();
  }

  private static double[][] map(double[][] chains, DoubleUnaryOperator function) {
    return Arrays.stream(chains)
        .map(chain -> Arrays.stream(chain).map(function).toArray())
        .toArray(double[][]::new);
  }

  /**
   * Far lags change slowly and are sampled, so a chain that barely mixes takes no quadratic time.
   */
  private static int stride(int lag) {
    return 2 * (1 + lag / 128);
  }

  private static double autocovariance(double[][] centred, int lag) {
    double sum = 0;
    for (double[] series : centred) {
      for (int i = lag; i < series.length; i++) {
        sum += series[i] * series[i - lag];
      }
    }
    return sum / centred.length / centred[0].length;
  }
}
