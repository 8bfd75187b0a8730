package io.driftbound.benchmark.internal;

import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;

/** Wall-clock timing. Noise only adds time, so a repeated measurement keeps its least. */
final class Stopwatch {
  private Stopwatch() {}

  static double seconds(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e9;
  }

  static double least(int repeats, DoubleSupplier measurement) {
    return DoubleStream.generate(measurement).limit(repeats).min().orElseThrow();
  }

  /**
   * The least of each of two measurements, taken in turns so that both meet the same conditions.
   */
  static double[] leastInTurns(int rounds, DoubleSupplier first, DoubleSupplier second) {
    double[] least = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
    for (int round = 0; round < rounds; round++) {
      least[0] = Math.min(least[0], first.getAsDouble());
      least[1] = Math.min(least[1], second.getAsDouble());
    }
    return least;
  }

  static double best(int repeats, Runnable work) {
    return least(repeats, () -> seconds(work));
  }
}
