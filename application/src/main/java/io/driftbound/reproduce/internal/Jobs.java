package io.driftbound.reproduce.internal;

import io.driftbound.progress.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/**
 * Runs independent jobs on threads. Each has its own random stream, so their order is no matter.
 */
record Jobs(int threads, Progress progress) {

  /** The results, in the order of the jobs. */
  <T> List<T> run(String task, List<Callable<T>> jobs) {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      List<T> results = new ArrayList<>();
      for (Future<T> result : jobs.stream().map(pool::submit).toList()) {
        progress.report(task, results.size(), jobs.size());
        results.add(result.get());
      }
      return results;
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted during: " + task, e);
    } finally {
      pool.shutdownNow();
    }
  }
}
