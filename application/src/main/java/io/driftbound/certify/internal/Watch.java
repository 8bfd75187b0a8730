package io.driftbound.certify.internal;

import io.driftbound.progress.Progress;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * Ends a run that is out of time or interrupted, and adds what is known so far to its progress.
 *
 * <p>The limit interrupts the thread that does the work, since that may be waiting for a slow
 * model.
 */
final class Watch implements Progress, AutoCloseable {
  /** After this share of the limit, the rest is kept for the table of a sample that has passed. */
  private static final double LATE = 0.7;

  /** This share of it, but no more than a second, is kept for the report. */
  private static final double SPARE = 0.05;

  private final Progress listener;
  private final Thread worker = Thread.currentThread();
  private final long start = System.nanoTime();
  private final double limit;
  private final CompletableFuture<Boolean> alarm = new CompletableFuture<>();
  private boolean closed;
  private boolean rang;
  private String soFar = "";

  /** Starts to watch this thread. */
  Watch(Optional<Duration> timeLimit, Progress listener) {
    this.listener = listener;
    this.limit =
        timeLimit
            .map(time -> time.getSeconds() + time.getNano() / 1e9)
            .orElse(Double.POSITIVE_INFINITY);
    if (timeLimit.isPresent()) {
      long nanos = (long) (1e9 * (limit - Math.min(1, SPARE * limit)));
      alarm.completeOnTimeout(true, nanos, TimeUnit.NANOSECONDS).thenRun(this::ring).isDone();
    }
  }

  private synchronized void ring() {
    if (!closed) {
      rang = true;
      worker.interrupt();
    }
  }

  private double elapsed() {
    return (System.nanoTime() - start) / 1e9;
  }

  /** Whether there is no time left to grow a sample. */
  boolean isLate() {
    return elapsed() > LATE * limit;
  }

  /** Whether the limit has been reached. */
  synchronized boolean hasRung() {
    return rang;
  }

  /** Adds the verdict so far to every later report. */
  void know(String verdict) {
    soFar = "So far " + verdict + ". ";
  }

  @Override
  public void report(String task, long done, long total) {
    if (worker.isInterrupted() || hasRung()) {
      throw new CancellationException();
    }
    listener.report(
        soFar
            + task
            + (Double.isFinite(limit)
                ? ", at most " + Math.round(limit - elapsed()) + " s more"
                : ""),
        done,
        total);
  }

  /** Stops the clock, and takes back its own interrupt. */
  @Override
  public synchronized void close() {
    closed = true;
    alarm.cancel(false);
    if (rang) {
      Thread.interrupted();
    }
  }
}
