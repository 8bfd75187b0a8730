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

  static double best(int repeats, Runnable work) {
    return least(repeats, () -> seconds(work));
  }
}
