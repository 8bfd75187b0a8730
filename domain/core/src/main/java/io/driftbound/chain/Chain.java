package io.driftbound.chain;

import io.driftbound.random.RandomStream;

/**
 * A Markov chain, run as many independent copies at once.
 *
 * @param <S> the state of all the copies
 */
public interface Chain<S extends Chain.State> {

  /** What every chain's state can tell. */
  interface State {
    /** Where each copy is. The arrays are never changed. */
    double[][] positions();
  }

  /** The state with one copy at each of the positions. */
  S init(double[][] positions);

  /** The state after one more step of every copy. */
  S step(S state, RandomStream random);
}
