package io.driftbound.benchmark.coverage.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Judges the problems of seeds, on one thread and in one folder. */
public interface Worker<T> extends AutoCloseable {
  /** What came of this seed's problem. */
  T judge(long seed) throws IOException;

  @Override
  void close();

  /**
   * The seeds' outcomes in their order, from a worker on every core with a folder under this one.
   */
  static <T> List<T> share(LongStream seeds, Path folder, Function<Path, Worker<T>> hire) {
    Queue<Long> waiting = new ConcurrentLinkedQueue<>(seeds.boxed().toList());
    Map<Long, T> outcomes = new ConcurrentSkipListMap<>();
    IntStream.range(0, Runtime.getRuntime().availableProcessors())
        .parallel()
        .forEach(
            core -> {
              try (Worker<T> worker =
                  hire.apply(Files.createDirectories(folder.resolve("worker-" + core)))) {
                for (Long seed = waiting.poll(); seed != null; seed = waiting.poll()) {
                  outcomes.put(seed, worker.judge(seed));
                }
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });
    return List.copyOf(outcomes.values());
  }

  /** An exception and where it was thrown, on one line. */
  static String crash(RuntimeException e) {
    return e + " " + Stream.of(e.getStackTrace()).limit(3).toList();
  }
}
