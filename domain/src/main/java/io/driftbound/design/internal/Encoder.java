package io.driftbound.design.internal;

import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.rows.BlockMap;
import io.driftbound.rows.RowBlock;
import io.driftbound.table.CellBlock;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** Turns a block of cells into rows of a design matrix, leaving out rows with a missing cell. */
record Encoder(List<Column> columns, Column response, String responseName, boolean counts)
    implements BlockMap<CellBlock, RowBlock> {

  /** One column of numbers, made from some rows of a block. */
  interface Column extends Serializable {
    double[] values(CellBlock block, int[] rows);
  }

  static Column ones() {
    return (block, rows) -> Vectors.of(rows.length, i -> 1);
  }

  static Column numeric(int column) {
    return (block, rows) -> {
      double[] numbers = block.columns().get(column).numbers();
      return rows.length == numbers.length
          ? numbers
          : Vectors.of(rows.length, i -> numbers[rows[i]]);
    };
  }

  static Column indicator(int column, String level) {
    return (block, rows) ->
        Vectors.of(
            rows.length, i -> level.equals(block.columns().get(column).text(rows[i])) ? 1 : 0);
  }

  static Column indicator(int column, double level) {
    return (block, rows) ->
        Vectors.of(
            rows.length, i -> block.columns().get(column).numbers()[rows[i]] == level ? 1 : 0);
  }

  @Override
  public RowBlock apply(CellBlock block) {
    int[] rows = LevelPass.completeRows(block);
    double[] y = response.values(block, rows);
    long[] lines = Arrays.stream(rows).mapToLong(i -> block.lines()[i]).toArray();
    for (int i = 0; counts && i < y.length; i++) {
      if (y[i] < 0 || y[i] != Math.rint(y[i])) {
        throw new InputException(
            "The response '"
                + responseName
                + "' must be a count, but line "
                + lines[i]
                + " has "
                + Words.number(y[i])
                + ". Choose another --family.");
      }
    }
    double[][] values =
        columns.stream().map(column -> column.values(block, rows)).toArray(double[][]::new);
    return new RowBlock(
        values, y, ones().values(block, rows), new double[rows.length], new double[0][], lines);
  }
}
