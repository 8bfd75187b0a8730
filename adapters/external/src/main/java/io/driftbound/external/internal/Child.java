package io.driftbound.external.internal;

import io.driftbound.failure.InputException;
import java.io.IOException;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** A process of ours, which ends with all that it started when it is closed or the JVM stops. */
final class Child implements AutoCloseable {
  private final Process process;
  private final Set<ProcessHandle> family = ConcurrentHashMap.newKeySet();
  private final Cleanup cleanup;

  /** Starts a program, through no shell. */
  Child(ProcessBuilder builder) {
    try {
      this.process = builder.start();
    } catch (IOException e) {
      String cause =
          String.valueOf(e.getCause() == null ? e.getMessage() : e.getCause().getMessage());
      throw new InputException(
          "Cannot run '"
              + builder.command().get(0)
              + "': "
              + cause.replaceFirst("^.*error(=|: )\\d+,? *", "")
              + ". Check its name, and that it is on the PATH and executable.",
          e);
    }
    this.cleanup = new Cleanup(this::kill);
  }

  Process process() {
    return process;
  }

  /** Notes the processes that it has started, which could not be found once it had died. */
  void noteFamily() {
    process.descendants().forEach(family::add);
  }

  /** Waits for it to end, and says whether it has. */
  boolean await(Duration time) {
    try {
      return process.waitFor(time.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InputException("Interrupted while waiting for another program.", e);
    }
  }

  private void kill() {
    if (process.isAlive()) {
      noteFamily();
    }
    family.add(process.toHandle());
    // A compiler removes its temporary files if it is asked to stop before it is made to.
    family.forEach(ProcessHandle::destroy);
    for (int tries = 0; tries < 50 && process.isAlive(); tries++) {
      LockSupport.parkNanos(10_000_000);
    }
    for (ProcessHandle member : family) {
      if (member.isAlive()) {
        member.descendants().forEach(ProcessHandle::destroyForcibly);
        member.destroyForcibly();
      }
    }
  }

  @Override
  public void close() {
    cleanup.close();
  }
}
