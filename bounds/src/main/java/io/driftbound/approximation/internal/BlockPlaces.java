package io.driftbound.approximation.internal;

import io.driftbound.rows.RowBlock;
import io.driftbound.rows.RowPass;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** How many rows come before each block, which is known by the line of its first row. */
final class BlockPlaces implements RowPass<RowBlock, BlockPlaces> {
  private static final long serialVersionUID = 1L;

  private final Map<Long, Long> before = new HashMap<>();
  private long count;

  @Override
  public BlockPlaces fresh() {
    return new BlockPlaces();
  }

  @Override
  public void add(RowBlock block) {
    if (block.size() > 0) {
      before.put(block.lines()[0], count);
      count += block.size();
    }
  }

  @Override
  public void merge(BlockPlaces later) {
    later.before.forEach((line, rows) -> before.put(line, count + rows));
    count += later.count;
  }

  long count() {
    return count;
  }

  long of(RowBlock block) {
    return Objects.requireNonNull(before.get(block.lines()[0]));
  }
}
