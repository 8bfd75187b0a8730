package io.driftbound.plugin.internal;

import java.util.IdentityHashMap;
import java.util.function.Function;

/**
 * A function that remembers its last argument, by identity, with its result.
 *
 * @param <A> the argument's type
 * @param <R> the result's type
 */
public final class Memo<A, R> implements Function<A, R> {
  private final Function<A, R> function;
  private final IdentityHashMap<A, R> last = new IdentityHashMap<>();

  private Memo(Function<A, R> function) {
    this.function = function;
  }

  /** Spares the function a second call in a row on the same object. */
  public static <A, R> Function<A, R> of(Function<A, R> function) {
    return new Memo<>(function);
  }

  @Override
  public R apply(A argument) {
    if (!last.containsKey(argument)) {
      last.clear();
    }
    return last.computeIfAbsent(argument, function);
  }
}
