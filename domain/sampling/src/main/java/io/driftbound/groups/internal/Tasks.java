package io.driftbound.groups.internal;

import io.driftbound.random.RandomStream;
import io.driftbound.random.RandomStreams;
import io.driftbound.rows.Blocks;
import io.driftbound.rows.Engine;
import io.driftbound.rows.RowPass;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Runs independent pieces of work side by side, with results that do not depend on how. */
public record Tasks(Engine engine, RandomStreams streams) {
  /** The pieces that share a stream. */
  private static final int BATCH = 4;

  /** The results for the indices from 0, in order. */
  public <T> List<T> map(int count, IntFunction<T> work) {
    try (Blocks<Integer> indices = engine.hold(IntStream.range(0, count).boxed().toList())) {
      return indices.run(new Results<>(work, new ArrayList<>())).found();
    }
  }

  /** The same for work that needs random numbers, whose streams this one seeds. */
  public <T> List<T> map(
      int count, RandomStream random, BiFunction<Integer, RandomStream, T> work) {
    long seed = random.bits();
    List<List<T>> batches =
        map(
            (count + BATCH - 1) / BATCH,
            batch -> {
              RandomStream own = streams.stream(seed, batch);
              return IntStream.range(batch * BATCH, Math.min(count, (batch + 1) * BATCH))
                  .mapToObj(index -> work.apply(index, own))
                  .toList();
            });
    return batches.stream().flatMap(List::stream).toList();
  }

  /** Only an engine that works in this process is given these, so they are never serialised. */
  private record Results<T>(IntFunction<T> work, List<T> found)
      implements RowPass<Integer, Results<T>> {
    @Override
    public Results<T> fresh() {
      return new Results<>(work, new ArrayList<>());
    }

    @Override
    public void add(Integer index) {
      found.add(work.apply(index));
    }

    @Override
    public void merge(Results<T> later) {
      found.addAll(later.found);
    }
  }
}
