package io.driftbound.cli.internal;

import io.driftbound.progress.Progress;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** A bar on one line of a terminal, which appears once work has taken two seconds. */
final class ProgressBar implements Progress, AutoCloseable {
  private static final long DELAY = TimeUnit.SECONDS.toNanos(2);
  private static final long INTERVAL = TimeUnit.MILLISECONDS.toNanos(100);
  private static final int WIDTH = 30;

  private final PrintWriter terminal;
  private final LongSupplier clock;
  private long due;
  private int frames;
  private int shown;

  /** When the present task was first heard of, and how much of it was done then. */
  private long since;

  private long doneThen;
  private long totalThen;

  ProgressBar(PrintWriter terminal, LongSupplier clock) {
    this.terminal = terminal;
    this.clock = clock;
    this.due = clock.getAsLong() + DELAY;
  }

  /** A bar that is silent unless standard error is a terminal, which only the launcher can tell. */
  static ProgressBar onTerminal(PrintWriter err) {
    return new ProgressBar(
        Boolean.getBoolean("driftbound.terminal") ? err : new PrintWriter(Writer.nullWriter()),
        System::nanoTime);
  }

  @Override
  public void report(String task, long done, long total) {
    long now = clock.getAsLong();
    if (total != totalThen || done < doneThen) {
      since = now;
      doneThen = done;
      totalThen = total;
    }
    if (now - due < 0) {
      return;
    }
    due = now + INTERVAL;
    if (total > 0) {
      double share = Math.min(1, (double) done / total);
      int filled = (int) (share * WIDTH);
      show(
          task
              + " ["
              + "#".repeat(filled)
              + " ".repeat(WIDTH - filled)
              + "] "
              + (int) (100 * share)
              + "%"
              + timeLeft(now, done, total));
    } else {
      show(task + " " + "|/-\\".charAt(frames++ % 4));
    }
  }

  /** At the pace so far, once that has been seen for long enough. */
  private String timeLeft(long now, long done, long total) {
    if (now - since < DELAY || done <= doneThen || done >= total) {
      return "";
    }
    long seconds = (long) Math.ceil((now - since) / 1e9 * (total - done) / (done - doneThen));
    return ", about " + (seconds < 120 ? seconds + " s" : (seconds + 30) / 60 + " min") + " left";
  }

  private void show(String line) {
    terminal.print("\r" + line + " ".repeat(Math.max(0, shown - line.length())) + "\r");
    terminal.flush();
    shown = line.length();
  }

  /** Wipes the line. */
  @Override
  public void close() {
    if (shown > 0) {
      show("");
    }
  }
}
