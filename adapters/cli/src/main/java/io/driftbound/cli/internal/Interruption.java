package io.driftbound.cli.internal;

import io.driftbound.Driftbound;
import io.driftbound.certify.Certificate;
import io.driftbound.usecase.Request;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Has a run that is told to stop, as by Ctrl-C, first write what it knows. */
final class Interruption implements AutoCloseable {
  /** The longest that the JVM's end is held up for that. */
  private static final long GRACE_SECONDS = 30;

  private final Thread worker = Thread.currentThread();
  private final Thread hook = new Thread(this::stop, "driftbound-interruption");
  private final CountDownLatch written = new CountDownLatch(1);
  private boolean begun;
  private boolean running;

  Interruption() {
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /** Runs a request, which an interrupt ends early. Nothing after it is interrupted. */
  <Q extends Request<Q, Certificate>> Certificate run(
      Driftbound driftbound, Request<Q, Certificate> request) {
    setRunning(true);
    try {
      return driftbound.run(request);
    } finally {
      setRunning(false);
      Thread.interrupted();
    }
  }

  private synchronized void setRunning(boolean now) {
    begun = true;
    running = now;
  }

  private void stop() {
    synchronized (this) {
      if (!begun) {
        return;
      }
      if (running) {
        worker.interrupt();
      }
    }
    try {
      if (!written.await(GRACE_SECONDS, TimeUnit.SECONDS)) {
        worker.interrupt();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    written.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException stopping) {
      // The hook is running, and has just been let go.
    }
  }
}
