package io.driftbound.rows;

import java.io.Serializable;

/**
 * A summary that takes in blocks of rows and merges with another. Engines work on {@link #fresh}
 * copies, each used by one thread at a time, and may send them between machines.
 *
 * @param <B> the kind of block
 * @param <P> the implementing class
 */
public interface RowPass<B, P extends RowPass<B, P>> extends Serializable {

  /** A summary with the same parameters that has seen no rows. */
  P fresh();

  /** Takes in the next block, and leaves it unchanged. */
  void add(B block);

  /** Takes in a summary of the rows that follow those already seen. */
  void merge(P later);
}
