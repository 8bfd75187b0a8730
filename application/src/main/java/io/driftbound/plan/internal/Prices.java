package io.driftbound.plan.internal;

import io.driftbound.approximation.LangevinScheme;
import io.driftbound.approximation.internal.LangevinChains;
import io.driftbound.chain.StepSizes;
import io.driftbound.chain.UnadjustedLangevin;
import io.driftbound.glm.internal.Glm;
import io.driftbound.random.RandomStream;
import java.util.function.LongSupplier;
import java.util.function.ToDoubleFunction;

/**
 * What an inner product costs, in the budget's unit.
 *
 * @param pass in a pass over the rows
 * @param taylor in a step of AGULA
 * @param minibatch for a row drawn at random
 */
record Prices(double pass, double taylor, double minibatch) {
  /** The paper's count, in which all are alike. */
  static final Prices INNER_PRODUCTS = new Prices(1, 1, 1);

  private static final int WINDOWS = 6;
  private static final long WINDOW_NANOSECONDS = 40_000_000;

  /** Seconds on this machine, from timing one copy of each chain. */
  static Prices calibrate(
      Glm glm, LangevinChains chains, RandomStream random, LongSupplier nanoseconds) {
    ToDoubleFunction<LangevinScheme.Gradient> seconds =
        gradient ->
            secondsPerStep(
                chains.chain(gradient, StepSizes.constant(1e-4)),
                glm.dimension(),
                random,
                nanoseconds);
    double pass = seconds.applyAsDouble(new LangevinScheme.Exact()) / glm.rowCount();
    int batch = LangevinScheme.Minibatch.DEFAULT_SIZE;
    return new Prices(
        pass,
        seconds.applyAsDouble(new LangevinScheme.Taylor()) / glm.dimension(),
        glm.rows().inMemory().isPresent()
            ? seconds.applyAsDouble(new LangevinScheme.Minibatch(batch, true)) / batch
            : pass);
  }

  /** The first windows run before the JIT has compiled the chain, so the fastest is taken. */
  private static double secondsPerStep(
      UnadjustedLangevin chain, int dimension, RandomStream random, LongSupplier nanoseconds) {
    UnadjustedLangevin.Walk walk = chain.init(new double[1][dimension]);
    double fastest = Double.POSITIVE_INFINITY;
    for (int window = 0; window < WINDOWS; window++) {
      long first = walk.steps();
      long start = nanoseconds.getAsLong();
      long elapsed = 0;
      while (elapsed < WINDOW_NANOSECONDS) {
        walk = chain.step(walk, random);
        elapsed = nanoseconds.getAsLong() - start;
      }
      fastest = Math.min(fastest, elapsed * 1e-9 / (walk.steps() - first));
    }
    return fastest;
  }
}
