package io.driftbound.rows;

import io.driftbound.progress.Progress;
import io.driftbound.table.DataSource;
import io.driftbound.table.DataTable;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** The port that reads data into blocks and runs passes over them. */
public interface Engine extends AutoCloseable {

  /**
   * The most rows in a block: few enough to stay in cache, and a multiple of every vector length.
   */
  int BLOCK_ROWS = 480;

  /**
   * Reads a table.
   *
   * @param wanted given the names in the header, those of the columns to keep
   */
  DataTable read(DataSource source, Function<List<String>, Set<String>> wanted, Progress progress);

  /** Takes charge of blocks that were made in this process. */
  <B extends Serializable> Blocks<B> hold(List<B> blocks);

  /** Stops the engine's threads or processes. */
  @Override
  void close();
}
