package io.driftbound.rows;

import java.io.Serializable;

/**
 * A function on blocks that can be sent to where they are. It leaves its argument unchanged.
 *
 * @param <B> the kind of block taken
 * @param <C> the kind of block made
 */
@FunctionalInterface
public interface BlockMap<B, C> extends Serializable {
  /** The block made from this one. */
  C apply(B block);
}
