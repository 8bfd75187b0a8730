package io.driftbound.spark.internal;

import io.driftbound.failure.InputException;
import java.io.IOException;
import java.util.function.Supplier;

/**
 * A failure to reach a file, which may pass. It is no {@link InputException}, so it fails its task,
 * and Spark tries that again. Only when Spark gives up is it the user's to mend.
 */
final class StorageFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** How Spark's own readers begin the same complaint. */
  private static final String SPARKS_OWN = "[FAILED_READ_FILE";

  StorageFailure(String path, IOException cause) {
    super("Cannot read " + path + ": " + Attempt.firstLine(cause) + ".", cause);
  }

  /** Runs a Spark job, and turns a file that stayed unreadable into an {@link InputException}. */
  static <T> T explained(Supplier<T> job) {
    try {
      return job.get();
    } catch (Exception e) { // Scala throws checked exceptions without declaring them.
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof StorageFailure || Attempt.firstLine(cause).startsWith(SPARKS_OWN)) {
          throw new InputException(Attempt.firstLine(cause), e);
        }
      }
      throw e;
    }
  }
}
