package io.driftbound.spark.internal;

import io.driftbound.failure.InputException;
import io.driftbound.remedy.internal.Wording;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A value, or the message of the {@link InputException} that took its place. Spark would run a task
 * that throws several times over and then bury the message, so the failure travels as a value.
 */
record Attempt<T extends Serializable>(@Nullable T value, @Nullable String failure)
    implements Serializable {

  static <T extends Serializable> Attempt<T> of(T value) {
    return new Attempt<>(value, null);
  }

  static <T extends Serializable> Attempt<T> failed(InputException cause) {
    return new Attempt<>(null, cause.getMessage(Wording.DRAFT));
  }

  static <T extends Serializable> Attempt<T> to(Supplier<T> work) {
    try {
      return of(work.get());
    } catch (InputException e) {
      return failed(e);
    }
  }

  /** The values that some work gives, or its one failure. */
  static <T extends Serializable> Iterator<Attempt<T>> each(Supplier<List<T>> work) {
    try {
      return work.get().stream().map(Attempt::of).iterator();
    } catch (InputException e) {
      return List.of(Attempt.<T>failed(e)).iterator();
    }
  }

  /** The start of one of Spark's messages, which often run to pages. */
  static String firstLine(Throwable problem) {
    return String.valueOf(problem.getMessage()).lines().findFirst().orElse("");
  }

  T get() {
    if (value == null) {
      throw new InputException(String.valueOf(failure));
    }
    return value;
  }
}
