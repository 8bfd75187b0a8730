package io.driftbound.rows;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** Rows in blocks of any sizes, found by their place in the whole. */
final class IndexedRows implements RandomRows {
  private final RowBlock[] blocks;

  /** The place of each block's first row, and then the number of rows. */
  private final long[] starts;

  /** Each column, and then the response, weight and offset: one array of it for every block. */
  private final double[][][] fields;

  IndexedRows(List<RowBlock> all) {
    blocks = all.stream().filter(block -> block.size() > 0).toArray(RowBlock[]::new);
    starts = new long[blocks.length + 1];
    for (int b = 0; b < blocks.length; b++) {
      starts[b + 1] = starts[b] + blocks[b].size();
    }
    fields = new double[(blocks.length == 0 ? 0 : blocks[0].columns().length) + 3][][];
    Arrays.setAll(
        fields, f -> Arrays.stream(blocks).map(block -> field(block, f)).toArray(double[][]::new));
  }

  @Override
  public long count() {
    return starts[blocks.length];
  }

  @Override
  public RowBlock select(long... indices) {
    int size = indices.length;
    int[] owners = new int[size];
    int[] rows = new int[size];
    long[] lines = new long[size];
    for (int i = 0; i < size; i++) {
      owners[i] = blockOf(Objects.checkIndex(indices[i], count()));
      rows[i] = (int) (indices[i] - starts[owners[i]]);
      lines[i] = blocks[owners[i]].lines()[rows[i]];
    }
    double[][] chosen = new double[fields.length][size];
    for (int f = 0; f < fields.length; f++) {
      double[][] field = fields[f];
      double[] values = chosen[f];
      for (int i = 0; i < size; i++) {
        values[i] = field[owners[i]][rows[i]];
      }
    }
    int d = fields.length - 3;
    return new RowBlock(
        Arrays.copyOf(chosen, d), chosen[d], chosen[d + 1], chosen[d + 2], new double[0][], lines);
  }

  private static double[] field(RowBlock block, int index) {
    int past = index - block.columns().length;
    return past < 0
        ? block.columns()[index]
        : List.of(block.response(), block.weight(), block.offset()).get(past);
  }

  private int blockOf(long index) {
    int ifAllFull = (int) Math.min(blocks.length - 1, index / Engine.BLOCK_ROWS);
    if (starts[ifAllFull] <= index && index < starts[ifAllFull + 1]) {
      return ifAllFull;
    }
    int found = Arrays.binarySearch(starts, index);
    return found >= 0 ? found : -found - 2;
  }
}
