package io.driftbound.design.internal;

import io.driftbound.rows.RowBlock;
import io.driftbound.rows.RowPass;

/** The mean and sd of each column and then of the response, by Chan's pairwise update. */
final class ScalePass implements RowPass<RowBlock, ScalePass> {
  private static final long serialVersionUID = 1L;

  private final double[] means;
  private final double[] squares;
  private long count;

  ScalePass(int columns) {
    means = new double[columns + 1];
    squares = new double[columns + 1];
  }

  @Override
  public ScalePass fresh() {
    return new ScalePass(means.length - 1);
  }

  @Override
  public void add(RowBlock block) {
    ScalePass part = fresh();
    part.count = block.size();
    for (int j = 0; j < means.length && part.count > 0; j++) {
      double[] values = j < block.columns().length ? block.columns()[j] : block.response();
      double sum = 0;
      double sumOfSquares = 0;
      for (double value : values) {
        sum += value - values[0];
        sumOfSquares += (value - values[0]) * (value - values[0]);
      }
      part.means[j] = values[0] + sum / values.length;
      part.squares[j] = Math.max(0, sumOfSquares - sum * sum / values.length);
    }
    merge(part);
  }

  @Override
  public void merge(ScalePass later) {
    if (later.count == 0) {
      return;
    }
    double share = (double) later.count / (count + later.count);
    for (int j = 0; j < means.length; j++) {
      double gap = later.means[j] - means[j];
      squares[j] += later.squares[j] + gap * gap * count * share;
      means[j] += gap * share;
    }
    count += later.count;
  }

  long count() {
    return count;
  }

  double mean(int column) {
    return means[column];
  }

  double sd(int column) {
    return count > 1 ? Math.sqrt(squares[column] / (count - 1)) : 0;
  }
}
