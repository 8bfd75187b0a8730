package io.driftbound.rows;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** Rows in blocks of any sizes, found by their place in the whole. */
final class IndexedRows implements RandomRows {
  private final RowBlock[] blocks;

  /** The place of each block's first row, and then the number of rows. */
  private final long[] starts;

  IndexedRows(List<RowBlock> all) {
    blocks = all.stream().filter(block -> block.size() > 0).toArray(RowBlock[]::new);
    starts = new long[blocks.length + 1];
    for (int b = 0; b < blocks.length; b++) {
      starts[b + 1] = starts[b] + blocks[b].size();
    }
  }

  @Override
  public long count() {
    return starts[blocks.length];
  }

  @Override
  public RowBlock select(long... indices) {
    int size = indices.length;
    RowBlock chosen =
        new RowBlock(
            new double[blocks[0].columns().length][size],
            new double[size],
            new double[size],
            new double[size],
            new double[0][],
            new long[size]);
    for (int i = 0; i < size; i++) {
      int b = blockOf(Objects.checkIndex(indices[i], count()));
      RowBlock block = blocks[b];
      int row = (int) (indices[i] - starts[b]);
      for (int j = 0; j < chosen.columns().length; j++) {
        chosen.columns()[j][i] = block.columns()[j][row];
      }
      chosen.response()[i] = block.response()[row];
      chosen.weight()[i] = block.weight()[row];
      chosen.offset()[i] = block.offset()[row];
      chosen.lines()[i] = block.lines()[row];
    }
    return chosen;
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
