package io.driftbound.external.internal;

/** Something that must be undone when its owner closes it, or else when the JVM is stopped. */
final class Cleanup implements AutoCloseable {
  private final Runnable action;
  private final Thread hook;

  Cleanup(Runnable action) {
    this.action = action;
    this.hook = new Thread(action, "driftbound-cleanup");
    try {
      Runtime.getRuntime().addShutdownHook(hook);
    } catch (IllegalStateException stopping) {
      action.run();
    }
  }

  @Override
  public void close() {
    action.run();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException stopping) {
      // The hook is running too, and the action may be done twice.
    }
  }
}
