package io.driftbound.rows;

import io.driftbound.failure.InputException;
import io.driftbound.random.RandomStream;
import io.driftbound.remedy.internal.Argument;
import java.util.Arrays;
import java.util.List;

/**
 * The port through which minibatch methods reach single rows. Only an engine that keeps its blocks
 * in this process offers it.
 */
public interface RandomRows {
  /** The number of rows. */
  long count();

  /** A new block of the rows at these places, counted from 0, without their extra columns. */
  RowBlock select(long... indices);

  /** A new block of rows drawn uniformly and with replacement. Their weights are unchanged. */
  default RowBlock draw(int size, RandomStream random) {
    long[] indices = new long[size];
    Arrays.setAll(indices, i -> random.below(count()));
    return select(indices);
  }

  /** The rows of blocks that are already in this process. */
  static RandomRows of(List<RowBlock> blocks) {
    return new IndexedRows(blocks);
  }

  /**
   * The rows of these blocks, or an {@link InputException} if their engine cannot offer them.
   *
   * @param method the name of what needs them, for the message
   */
  static RandomRows of(Blocks<RowBlock> blocks, String method) {
    return of(
        blocks
            .inMemory()
            .orElseThrow(
                () ->
                    new InputException(
                        method
                            + " draws single rows at random, which this engine cannot do. Use "
                            + Argument.SET.of("engine=local")
                            + ", or a method that passes over all the rows.")));
  }
}
