package io.driftbound.simd.internal;

import io.driftbound.rows.RowKernel;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Gets the vector loops compiled while the data are still being read. Until then they run a hundred
 * times slower than plain loops, so it is far cheaper to make them hot on one vector of rows than
 * on whole blocks.
 */
final class WarmUp {
  /** Enough to pass the thresholds that the launcher sets for this package. */
  private static final int CALLS = 200;

  private static final AtomicBoolean STARTED = new AtomicBoolean();

  private WarmUp() {}

  /** Starts the work, once, on a thread of its own, which does not keep the JVM alive. */
  static void start(RowKernel kernel) {
    if (STARTED.getAndSet(true)) {
      return;
    }
    Thread thread = new Thread(() -> exercise(kernel), "driftbound-warm-up");
    thread.setDaemon(true);
    thread.start();
  }

  private static void exercise(RowKernel kernel) {
    int rows = 2 * Lanes.COUNT;
    double[][] columns = new double[2][rows];
    double[][] sums = new double[1][2];
    double[][] t = new double[1][rows];
    for (int call = 0; call < CALLS; call++) {
      kernel.addProducts(t, columns, rows, sums);
      kernel.combine(columns, sums, rows, t);
    }
    for (int call = 0; call < CALLS; call++) {
      kernel.bernoulli(columns[0], columns[1], rows, t[0]);
      kernel.poisson(columns[0], columns[0], columns[1], rows, t[0]);
    }
  }
}
