package io.driftbound.process;

import io.driftbound.failure.internal.Require;
import io.driftbound.random.RandomStream;

/**
 * A way to simulate a Markov process in continuous time. Randomness is passed in, and a state is
 * never changed.
 *
 * @param <S> the state: a position, and whatever else the process needs, such as a velocity
 */
public interface MarkovProcess<S> {
  /** How the process is simulated, in a few words that say whether time is discretised. */
  String method();

  /** A state at this position. */
  S init(double[] position, RandomStream random);

  /** The state after so much more time. */
  S advance(S state, double duration, RandomStream random);

  /** The position in a state. */
  double[] position(S state);

  /** Positions at equal spacings in time, so that their average is over time, not over events. */
  default double[][] draws(double[] start, double spacing, int count, RandomStream random) {
    Require.positive("The spacing", spacing);
    double[][] draws = new double[count][];
    S state = init(start, random);
    for (int i = 0; i < count; i++) {
      state = advance(state, spacing, random);
      draws[i] = position(state);
    }
    return draws;
  }
}
