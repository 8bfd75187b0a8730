package io.driftbound.chain;

import io.driftbound.progress.Progress;
import io.driftbound.random.RandomStream;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * The loop that drives every chain, and reports its progress.
 *
 * @param task what the listener is told is being done
 */
public record ChainLoop(RandomStream random, Progress progress, String task) {
  /** So many copies of one starting point. */
  public static double[][] copies(int count, double[] position) {
    double[][] positions = new double[count][];
    Arrays.setAll(positions, c -> position.clone());
    return positions;
  }

  /** The state after so many more steps. */
  public <S extends Chain.State> S run(Chain<S> chain, S start, long steps) {
    return run(chain, start, steps, state -> {});
  }

  /** The state after so many more steps, each of whose results is shown to the observer. */
  public <S extends Chain.State> S run(
      Chain<S> chain, S start, long steps, Consumer<? super S> observer) {
    S state = start;
    for (long done = 0; done < steps; done++) {
      progress.report(task, done, steps);
      state = chain.step(state, random);
      observer.accept(state);
    }
    return state;
  }
}
