package io.driftbound.draws.internal;

import io.driftbound.linalg.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Notices draws in which several chains take turns, row by row. Their neighbours are then nearly
 * independent, so they would pass for far more draws than they are worth.
 *
 * <p>With m chains, the autocorrelation has a spike at lag m, above all the earlier lags. One chain
 * has none: its autocorrelation falls away, or alternates in sign. It is that of the ranks, since
 * two outliers m rows apart would make a spike too.
 */
public final class Interleaving {
  private static final int MOST_CHAINS = 1024;
  private static final int FEWEST_STEPS = 4;
  private static final int MOST_ROWS = 16_384;
  private static final int MOST_COLUMNS = 16;

  /** A spike's height in standard errors. Noise passes it at one lag in 30,000. */
  private static final double HEIGHT = 4;

  /** Past this lag the height grows so that noise passes it in inverse proportion to the lag. */
  private static final double FEW_CHAINS = 8;

  /** The spike at lag m is about the highest of all, since those at its multiples fall away. */
  private static final double NEARLY = 0.7;

  private Interleaving() {}

  /**
   * The law of some columns' mean autocorrelation at one lag, when the rows are independent. Ties
   * leave even ranks skewed, as for the indicator of a rare event.
   *
   * @param lean its third cumulant over its variance
   */
  private record Noise(double sd, double lean) {
    static Noise of(List<double[]> columns) {
      int rows = columns.get(0).length;
      double[] product = new double[rows];
      double pairs = 0;
      double triples = 0;
      for (double[] x : columns) {
        for (double[] y : columns) {
          Vectors.multiplyInto(x, y, product);
          pairs += Math.pow(Vectors.sum(product), 2);
          for (double[] z : columns) {
            triples += Math.pow(Vectors.dot(product, z), 2);
          }
        }
      }
      return new Noise(Math.sqrt(pairs / rows) / columns.size(), triples / pairs / columns.size());
    }

    Noise times(double factor) {
      return new Noise(factor * sd, factor * factor * lean);
    }

    /** What it passes as seldom as a standard normal passes a height, by Cornish and Fisher. */
    double quantile(double height) {
      return height * sd + (height * height - 1) * lean / 6;
    }
  }

  /** The number of chains that take turns, which is 1 if no spike shows. */
  public static int chains(double[][] draws) {
    int rows = Math.min(MOST_ROWS, draws.length);
    int lags = Math.min(MOST_CHAINS, rows / FEWEST_STEPS) + 1;
    List<double[]> columns = lags < 3 ? List.of() : standardised(draws, rows);
    if (columns.isEmpty()) {
      return 1;
    }
    List<double[]> each =
        columns.stream()
            .map(x -> Vectors.of(lags + 1, lag -> Vectors.dot(x, 0, x, lag, rows - lag)))
            .toList();
    double[] mean = Vectors.mean(each.toArray(double[][]::new));
    int together = spike(mean, Noise.of(columns));
    if (together > 1) {
      return together;
    }
    // One slow column among fast ones shows alone. There are more chances of noise, so ask more.
    return IntStream.range(0, columns.size())
        .map(j -> spike(each.get(j), Noise.of(List.of(columns.get(j))).times(1 + 1 / HEIGHT)))
        .filter(chains -> chains > 1 && mean[chains] > mean[1])
        .findFirst()
        .orElse(1);
  }

  /** The ranks of some of the columns that vary, evenly spread, each centred and of length 1. */
  static List<double[]> standardised(double[][] draws, int rows) {
    int width = draws[0].length;
    int count = Math.min(MOST_COLUMNS, width);
    List<double[]> columns = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      int j = k * width / count;
      double[] centred = centredRanks(Vectors.of(rows, i -> draws[i][j]));
      double length = Vectors.norm(centred);
      if (length > 0) {
        columns.add(Vectors.scaled(1 / length, centred));
      }
    }
    return columns;
  }

  /** Equal values share the mean of their ranks. */
  private static double[] centredRanks(double[] values) {
    int[] order =
        IntStream.range(0, values.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> values[i]))
            .mapToInt(i -> i)
            .toArray();
    double[] ranks = new double[values.length];
    int to = 0;
    for (int from = 0; from < order.length; from = to) {
      while (to < order.length && Double.compare(values[order[to]], values[order[from]]) == 0) {
        to++;
      }
      for (int place = from; place < to; place++) {
        ranks[order[place]] = (from + to - order.length) / 2.0;
      }
    }
    return ranks;
  }

  /** The first lag with a spike, or 1. A correlation −r at one lag explains r² at twice that. */
  private static int spike(double[] correlations, Noise noise) {
    double highest = Arrays.stream(correlations).skip(1).max().orElseThrow();
    double earlierSum = 0;
    double earlierMost = 0;
    for (int lag = 2; lag + 1 < correlations.length; lag++) {
      double before = correlations[lag - 1];
      double level = before < 0 ? before * before : before;
      earlierSum += level;
      earlierMost = Math.max(earlierMost, level);
      double here = correlations[lag];
      double height = Math.sqrt(HEIGHT * HEIGHT + 2 * Math.log(Math.max(1, lag / FEW_CHAINS)));
      double margin = noise.quantile(height) * Math.sqrt(lag / (lag - 1.0));
      if (here > Math.max(earlierMost, NEARLY * highest)
          && here - earlierSum / (lag - 1) > margin
          && here - Math.max(level, correlations[lag + 1]) > margin / 2) {
        return lag;
      }
    }
    return 1;
  }

  /** The draws of so many chains that took turns, chain after chain. */
  public static double[][] separated(double[][] draws, int chains) {
    return order(draws.length, chains).mapToObj(i -> draws[i]).toArray(double[][]::new);
  }

  /** The same for one number of each draw. */
  public static double[] separated(double[] column, int chains) {
    return order(column.length, chains).mapToDouble(i -> column[i]).toArray();
  }

  private static IntStream order(int rows, int chains) {
    return IntStream.range(0, chains)
        .flatMap(chain -> IntStream.iterate(chain, i -> i < rows, i -> i + chains));
  }
}
