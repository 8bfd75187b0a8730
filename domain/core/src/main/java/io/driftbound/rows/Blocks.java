package io.driftbound.rows;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;

/**
 * Blocks of rows in a fixed order, held by an engine. Summaries merge in that order and in groups
 * that do not depend on the number of threads, so that number never changes a result. An {@link
 * InputException} raised on a block reaches the caller as it is.
 *
 * @param <B> the kind of block
 */
public interface Blocks<B extends Serializable> extends AutoCloseable {

  /** A summary of every block, grown from fresh copies of the one given. */
  <P extends RowPass<B, P>> P run(P pass);

  /** New blocks, one from each of these. */
  <C extends Serializable> Blocks<C> map(BlockMap<B, C> map);

  /** As {@link #map}, but closes these blocks as it goes, so that both are never held whole. */
  <C extends Serializable> Blocks<C> convert(BlockMap<B, C> map);

  /** The blocks themselves, for minibatch methods, if the engine keeps them in this process. */
  Optional<List<B>> inMemory();

  /** Releases the blocks. */
  @Override
  void close();
}
