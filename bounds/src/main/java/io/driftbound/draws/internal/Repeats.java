package io.driftbound.draws.internal;

import io.driftbound.linalg.internal.Vectors;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The distinct rows of some draws, and how often each comes.
 *
 * <p>A chain repeats a row when it stays put, and resampling repeats the rows with large weights.
 * Three things together tell the second from the first. A chain's distinct rows are autocorrelated,
 * and its stays are about geometric, with mean square 2μ² − μ at mean μ. Resampled rows come from
 * independent draws, and uneven weights make their counts far more uneven than that, though many
 * still come only once.
 */
public final class Repeats {
  /** Fewer distinct rows than this show nothing about how they were made. */
  private static final int FEWEST = 12;

  /** A chain's chance of moving varies with its place, which raises the mean square this much. */
  private static final double UNEVEN = 1.5;

  /** A chain that moves so seldom as to seem uneven has far fewer stays of one step than this. */
  private static final double SINGLES = 0.25;

  /** The standard errors by which a figure must stand out. */
  private static final double HEIGHT = 3;

  private final double[][] rows;
  private final double total;
  private final double squares;
  private final long singles;

  /** A row that is compared by its numbers. */
  private record Key(double[] row) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Key key && Arrays.equals(row, key.row);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(row);
    }
  }

  /** Counts the rows that are equal in every column. */
  public Repeats(double[][] draws) {
    Map<Key, Integer> counts = new LinkedHashMap<>();
    Arrays.stream(draws).forEach(row -> counts.merge(new Key(row), 1, Integer::sum));
    this.rows = counts.keySet().stream().map(Key::row).toArray(double[][]::new);
    this.singles = counts.values().stream().filter(count -> count == 1).count();
    this.total = draws.length;
    this.squares = counts.values().stream().mapToDouble(count -> (double) count * count).sum();
  }

  /** The number of distinct rows. */
  public int distinct() {
    return rows.length;
  }

  /**
   * What the rows are worth as draws of the law behind them, if the distinct ones are independent.
   */
  double effectiveSize() {
    return total * total / squares;
  }

  /** Whether the repeats are those of resampling, and not of a chain. */
  public boolean showResampling() {
    int count = rows.length;
    double mean = total / count;
    double noise = HEIGHT / Math.sqrt(count);
    return count >= FEWEST
        && singles > SINGLES * count
        && squares / count > (UNEVEN + noise) * (2 * mean * mean - mean)
        && neighbourCorrelation() < noise;
  }

  /** The mean over the columns of the correlation between the ranks of neighbouring rows. */
  private double neighbourCorrelation() {
    List<double[]> columns = Interleaving.standardised(rows, rows.length);
    return columns.stream()
        .mapToDouble(x -> Vectors.dot(x, 0, x, 1, x.length - 1))
        .average()
        .orElse(0);
  }
}
