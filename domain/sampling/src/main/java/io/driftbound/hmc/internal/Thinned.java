package io.driftbound.hmc.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Evenly spaced items of a stream. When there are too many, half go, and half as many are kept. */
final class Thinned<T> {
  private final int most;
  private List<T> kept = new ArrayList<>();
  private int seen;
  private int spacing = 1;

  Thinned(int most) {
    this.most = Math.max(1, most);
  }

  void offer(T item) {
    if (++seen % spacing == 0) {
      kept.add(item);
      if (kept.size() % 2 == 0 && kept.size() > most) {
        kept =
            IntStream.range(0, kept.size() / 2)
                .mapToObj(i -> kept.get(2 * i + 1))
                .collect(Collectors.toCollection(ArrayList::new));
        spacing *= 2;
      }
    }
  }

  List<T> kept() {
    return kept;
  }
}
