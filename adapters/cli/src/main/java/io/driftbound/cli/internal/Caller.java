package io.driftbound.cli.internal;

/** The launcher or client that started this JVM, and waits for it. */
final class Caller {
  /** A JVM that fails exits with 1 too, so a launcher names another code for a failed check. */
  private static final String FAILED_CHECK = "driftbound.failed-check";

  private Caller() {}

  static boolean isLauncher() {
    return System.getProperty(FAILED_CHECK) != null;
  }

  /** The command's exit code, as the caller wants to be told it. */
  static int exitCode(int code) {
    return code == 1 ? Integer.getInteger(FAILED_CHECK, code) : code;
  }

  /** Ends this JVM if the caller ends, even by a signal that it cannot pass on. */
  static void follow() {
    ProcessHandle.current()
        .parent()
        .ifPresent(parent -> parent.onExit().thenRun(() -> System.exit(Main.BAD_INPUT)).isDone());
  }
}
