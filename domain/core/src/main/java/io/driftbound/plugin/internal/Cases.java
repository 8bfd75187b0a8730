package io.driftbound.plugin.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * A table from the classes of a sealed type to the work that each stands for. A class that is not
 * listed is a bug, and never passes for another.
 *
 * @param <K> the sealed type
 * @param <V> what is made from one of its values
 */
public final class Cases<K, V> {
  private final List<Function<K, Optional<V>>> cases;

  /** A table with no cases. */
  public Cases() {
    this(List.of());
  }

  private Cases(List<Function<K, Optional<V>>> cases) {
    this.cases = cases;
  }

  /** This table with one more case. */
  public <T extends K> Cases<K, V> with(Class<T> kind, Function<T, V> make) {
    List<Function<K, Optional<V>>> more = new ArrayList<>(cases);
    more.add(key -> Optional.of(key).filter(kind::isInstance).map(kind::cast).map(make));
    return new Cases<>(List.copyOf(more));
  }

  /** What the first case that fits makes of a value. */
  public V of(K key) {
    return cases.stream()
        .flatMap(one -> one.apply(key).stream())
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("no case is listed for " + key));
  }
}
