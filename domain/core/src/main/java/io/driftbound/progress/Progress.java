package io.driftbound.progress;

/** Hears how long work is going. It is called often, from the thread that started the work. */
@FunctionalInterface
public interface Progress {
  /** Ignores every report. */
  Progress SILENT = (task, done, total) -> {};

  /** Says that so much of a task is done. The total is 0 when it is not known. */
  void report(String task, long done, long total);
}
