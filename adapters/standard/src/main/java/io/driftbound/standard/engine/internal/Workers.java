package io.driftbound.standard.engine.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;

/** Threads that run tasks side by side and hand back their results in order. */
public final class Workers implements AutoCloseable {
  private final int threads;
  private final ExecutorService pool;

  /** Workers on so many threads, of which the caller's is one. */
  public Workers(int threads) {
    this.threads = threads;
    this.pool =
        Executors.newFixedThreadPool(
            Math.max(1, threads - 1),
            task -> {
              Thread thread = new Thread(task, "driftbound-worker");
              thread.setDaemon(true);
              return thread;
            });
  }

  /**
   * Runs the tasks, and gives each result in turn to the consumer on the calling thread. Only a few
   * results wait at a time. If tasks fail, the first in order is the one whose exception is thrown.
   */
  public <T> void inOrder(Iterator<? extends Callable<T>> tasks, Consumer<T> consumer) {
    Deque<FutureTask<T>> pending = new ArrayDeque<>();
    try {
      while (tasks.hasNext() || !pending.isEmpty()) {
        while (pending.size() < 4 * threads && tasks.hasNext()) {
          FutureTask<T> task = new FutureTask<>(tasks.next());
          boolean alone = pending.isEmpty() && !tasks.hasNext();
          pending.add(task);
          if (threads > 1 && !alone) {
            pool.execute(task);
          }
        }
        // A task that has already started ignores a second run, so the caller helps while it waits.
        for (Iterator<FutureTask<T>> next = pending.iterator();
            next.hasNext() && !pending.getFirst().isDone(); ) {
          next.next().run();
        }
        consumer.accept(result(pending.removeFirst()));
      }
    } finally {
      pending.forEach(task -> task.cancel(false));
    }
  }

  private static <T> T result(Future<T> task) {
    try {
      return task.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted while waiting for a worker", e);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException unchecked
          ? unchecked
          : new IllegalStateException(e);
    }
  }

  @Override
  public void close() {
    pool.shutdownNow();
  }
}
