package io.driftbound.draws.internal;

import io.driftbound.linalg.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Notices draws in which several chains take turns, row by row. Their neighbours are then nearly
 * independent, so they would pass for far more draws than they are worth.
 *
 * <p>With m chains, the autocorrelation has a spike at lag m, above all the earlier lags. One chain
 * has none: its autocorrelation falls away, or alternates in sign.
 */
public final class Interleaving {
  private static final int MOST_CHAINS = 1024;
  private static final int FEWEST_STEPS = 4;
  private static final int MOST_ROWS = 16_384;
  private static final int MOST_COLUMNS = 16;

  /** A spike's height in standard errors. Noise passes it at one lag in 30,000. */
  private static final double HEIGHT = 4;

  /** The spike at lag m is about the highest of all, since those at its multiples fall away. */
  private static final double NEARLY = 0.7;

  private Interleaving() {}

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
    double overlap =
        columns.stream()
            .flatMapToDouble(x -> columns.stream().mapToDouble(y -> Math.pow(Vectors.dot(x, y), 2)))
            .average()
            .orElseThrow();
    int together = spike(mean, Math.sqrt(overlap / rows));
    if (together > 1) {
      return together;
    }
    // One slow column among fast ones shows alone. There are more chances of noise, so ask more.
    return each.stream()
        .mapToInt(correlations -> spike(correlations, (1 + 1 / HEIGHT) / Math.sqrt(rows)))
        .filter(chains -> chains > 1 && mean[chains] > mean[1])
        .findFirst()
        .orElse(1);
  }

  /** Some of the columns that vary, evenly spread, each centred and of length 1. */
  private static List<double[]> standardised(double[][] draws, int rows) {
    int width = draws[0].length;
    int count = Math.min(MOST_COLUMNS, width);
    List<double[]> columns = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      int j = k * width / count;
      double[] gaps = Vectors.of(rows, i -> draws[i][j] - draws[0][j]);
      double mean = Vectors.sum(gaps) / rows;
      double[] centred = Vectors.of(rows, i -> gaps[i] - mean);
      double length = Vectors.norm(centred);
      if (length > 0 && Double.isFinite(length)) {
        columns.add(Vectors.scaled(1 / length, centred));
      }
    }
    return columns;
  }

  /** The first lag with a spike, or 1. A correlation −r at one lag explains r² at twice that. */
  private static int spike(double[] correlations, double noise) {
    double highest = Arrays.stream(correlations).skip(1).max().orElseThrow();
    double earlierSum = 0;
    double earlierMost = 0;
    for (int lag = 2; lag + 1 < correlations.length; lag++) {
      double before = correlations[lag - 1];
      double level = before < 0 ? before * before : before;
      earlierSum += level;
      earlierMost = Math.max(earlierMost, level);
      double here = correlations[lag];
      double margin = HEIGHT * noise * Math.sqrt(lag / (lag - 1.0));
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
    return IntStream.range(0, chains)
        .flatMap(chain -> IntStream.iterate(chain, i -> i < draws.length, i -> i + chains))
        .mapToObj(i -> draws[i])
        .toArray(double[][]::new);
  }
}
